import { isHeading, type Line } from './lines.js';

type Texts = readonly [base: readonly Line[], edited: readonly Line[], generated: readonly Line[]];

/**
 * The base and the generated text with their sections in the user's order. To a merge by line, a section that was
 * only moved would be the user's own writing, and would never be updated again.
 */
export function inUsersOrder(texts: Texts): Texts {
  const [base, edited, generated] = texts;
  const headings = texts.map(uniqueHeadings);
  const shared = (at: number): string[] =>
    [...(headings[at] ?? [])].filter((one) => headings.every((all) => all.has(one)));
  const order = shared(1);
  if (shared(0).every((heading, at) => heading === order[at])) return texts;
  const sorted = (lines: readonly Line[]): Line[] => {
    // Any other section travels with the one above it.
    const sections = new Map<string | undefined, Line[]>([undefined, ...order].map((heading) => [heading, []]));
    let open = sections.get(undefined);
    for (const line of lines) {
      if (isHeading(line)) open = sections.get(line.text) ?? open;
      open?.push(line);
    }
    return [...sections.values()].flat();
  };
  return [sorted(base), edited, sorted(generated)];
}

function uniqueHeadings(lines: readonly Line[]): Set<string> {
  const counts = new Map<string, number>();
  for (const { text } of lines.filter(isHeading)) counts.set(text, (counts.get(text) ?? 0) + 1);
  return new Set([...counts].flatMap(([text, count]) => (count === 1 ? text : [])));
}
