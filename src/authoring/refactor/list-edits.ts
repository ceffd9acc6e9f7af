import type { Mention, MentionList } from './mentions.js';
import { type TextEdit, yamlScalar } from './text-edits.js';

const ONLY_A_COMMA = /^\s*,\s*$/;

/** Puts `outcomes[i]` in the place of the list's item `i`: one name, several, or none if another item stays. */
export function listEdits(source: string, list: MentionList, outcomes: readonly (readonly string[])[]): TextEdit[] {
  const firstKept = outcomes.findIndex((names) => names.length > 0);
  return list.mentions.flatMap((mention, index) => {
    const names = outcomes[index] ?? [];
    if (names.length === 1 && names[0] === mention.text) return [];
    if (names.length === 1 && /[|>]/.test(source.charAt(mention.start))) {
      // A block scalar: its header and line break stay.
      return [{ start: mention.end - mention.text.trim().length, end: mention.end, text: names.join('') }];
    }
    if (names.length > 0) return [{ ...mention, text: replacement(source, list, mention, names) }];
    if (list.layout === 'block') return [blockRemoval(source, mention)];
    return flowRemoval(source, mention, list.mentions[index < firstKept ? index + 1 : index - 1] ?? mention);
  });
}

function lineBefore(source: string, { start }: Mention): string {
  return source.slice(source.lastIndexOf('\n', start) + 1, start);
}

function replacement(source: string, { layout }: MentionList, mention: Mention, names: readonly string[]): string {
  const written = source.slice(mention.start, mention.end);
  // A JSON string is a double-quoted YAML scalar too.
  const scalars = names.map((name) => yamlScalar(name, written));
  if (scalars.length === 1) return scalars.join('');
  if (layout === 'single') return `[${scalars.join(', ')}]`;
  const lead = lineBefore(source, mention);
  if (layout === 'block') return scalars.join(`\n${/^ */.exec(lead)?.[0]}- `);
  return scalars.join(lead.trim() === '' ? `,\n${lead}` : ', ');
}

/** A comment on the item's line stays. */
function blockRemoval(source: string, mention: Mention): TextEdit {
  const lead = lineBefore(source, mention);
  const lineEnd = source.indexOf('\n', mention.end);
  const rest = source.slice(mention.end, lineEnd === -1 ? undefined : lineEnd);
  const [start, end] = [mention.start - lead.length, mention.end + rest.length];
  if (rest.trim() === '') return { start: start - 1, end, text: '' };
  return { start, end, text: `${/^ */.exec(lead)?.[0]}${rest.trimStart()}` };
}

/** Takes the comma between the item and its `neighbour` along, and leaves any comment. */
function flowRemoval(source: string, item: Mention, neighbour: Mention): TextEdit[] {
  const [from, to] = neighbour.start < item.start ? [neighbour.end, item.start] : [item.end, neighbour.start];
  const gap = source.slice(from, to);
  if (ONLY_A_COMMA.test(gap)) return [{ start: Math.min(from, item.start), end: Math.max(to, item.end), text: '' }];
  const comma =
    from + ([...gap.matchAll(/\/\*.*?\*\/|(?:\/\/|#)[^\n]*|,/gs)].find(([token]) => token === ',')?.index ?? 0);
  return [
    { start: item.start, end: item.end, text: '' },
    { start: comma, end: comma + 1, text: '' },
  ];
}
