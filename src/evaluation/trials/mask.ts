import { basename } from 'node:path';
import { headingOf, type MarkdownLine, scanMarkdown } from '../../formats/markdown.js';
import { type Documents, METHOD_LEAD, mapDocuments } from '../../framework/compose/documents.js';
import type { Variant } from '../scorecards/variant.js';

/** Both sides get the same stand-in. */
const MASK = 'the Assistant';
const MAX_NAME_LENGTH = 200;
const WORD = String.raw`[\p{L}\p{N}_]`;
// What joins a name into a path, an address, a flag or a variable.
const JOINED_BEFORE = String.raw`${WORD}|${WORD}[-.:]|[/\\@$=~]|--`;
const JOINED_AFTER = String.raw`[-.:@]?${WORD}|[/\\=(]`;
const CODE_SPAN = /(?<!`)(`+)(?!`)(?:[^\n]|\n(?!\n)){1,1000}?(?<!`)\1(?!`)/g;
// Documents built by 0.1.0 begin that sentence in the other two ways.
const METHOD_LINE = new RegExp(`^(${METHOD_LEAD}|We will take each task through|We will keep each task within) `);

/** The documents of `own` without the names and titles of either side, or those of its protocols and constraints. */
export function maskDocuments(own: Variant, other: Variant): Documents | undefined {
  const { documents } = own;
  if (!documents) return undefined;
  const maskNames = nameMasker([...namesOf(own), ...namesOf(other)]);
  const labels = partLabels(documents.persona);
  return mapDocuments((key) => {
    const { lines } = scanMarkdown(documents[key]);
    const top = topHeading(lines);
    const masked = lines.map((line) => (line === top ? '# Instructions' : maskPartTitles(line, labels)));
    return maskNames(masked.join('\n'));
  });
}

function topHeading(lines: readonly MarkdownLine[]): MarkdownLine | undefined {
  const first = lines.find((line) => headingOf(line));
  return first && headingOf(first)?.level === 1 ? first : undefined;
}

/** A hand-written pair has no recipe, so its title is also taken from its heading and from "You are **…**". */
function namesOf({ subject, documents, titles }: Variant): string[] {
  if (!documents) return [];
  const top = topHeading(scanMarkdown(documents.persona).lines);
  const heading = (top && headingOf(top)?.title) ?? '';
  const introduced = /\b[Yy]ou are ((?:the )?)(?:\*\*|["“])([^*"“”\n]{1,80})[*"”]/.exec(documents.persona)?.[2] ?? '';
  return [basename(subject.name), ...titles, heading, heading.split(': ').at(-1) ?? '', introduced]
    .filter((name) => name.length <= MAX_NAME_LENGTH)
    .map((name) => name.replace(/^[\s*"“]+|[\s*"”.,]+$/g, ''))
    .flatMap((name) => [name, name.replace(/^the /i, '')])
    .filter((name) => name !== '');
}

/** `bug-hunt` and `Digital Detective` can only be names; `a`, `review` and `Code review` are also plain words. */
function isDistinctive(name: string): boolean {
  const capitalised = name.split(' ').filter((word) => /^\p{Lu}/u.test(word));
  return capitalised.length > 1 || (!name.includes(' ') && /\p{L}[-_][\p{L}\p{N}]|\p{Ll}\p{Lu}|\p{L}{2}\d/u.test(name));
}

function nameMasker(names: readonly string[]): (text: string) => string {
  const anyOf = (some: readonly string[]): string => {
    const escaped = some
      .toSorted((a, b) => b.length - a.length)
      // Hand-wrapped text may break a name across two lines.
      .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll(' ', String.raw`(?:\p{Zs}|\p{Zs}?\n *)`));
    return `(?:[Tt]he )?(?:${escaped.join('|') || '(?!)'})`;
  };
  const any = anyOf(names);
  const distinctive = names.filter(isDistinctive).flatMap((name) => [name, name.toUpperCase()]);
  const alone = (some: readonly string[]): string => `(?<!${JOINED_BEFORE})${anyOf(some)}(?!${JOINED_AFTER})`;
  const anywhere = alone(distinctive.filter((name) => name.includes(' ')));
  // A plain word is masked only where the sentence gives it as a name.
  const naming = String.raw`\b(?:[Yy]ou are|[Rr]eady as|[Aa]ct as|I am|[Yy]our name is|[Ff]ramework:|[Pp]ersona:) `;
  const end = String.raw`(?=[.,;!](?!\S)|[.,]["”]|$)`;
  const named = String.raw`(?<=${naming}(?:the )?(?:\*\*|["“]))${any}(?=[.,]?[*"”])|(?<=${naming})${any}${end}`;
  const headed = `(?<=^#{1,3} )${anyOf(names.filter((name) => /^the /i.test(name)))}$`;
  // One word such as shop-api may stand in a command that has no backticks, so it needs a sentence around it.
  const inSentence = (words: readonly string[]): string =>
    String.raw`(?<=\b(?:on|of|about|by|called|named|As) )${alone(words)}${end}|(?<=^|[.!?] )${alone(words)}(?= (?:is|has|will|never|always) )`;
  return (text) => {
    const isCode = codeIn(text);
    // A word that the text also has in code or in a path names the user's project, and not only the framework.
    const isTechnical = (word: string): boolean =>
      [...text.matchAll(new RegExp(anyOf([word]), 'gu'))].some(
        ({ index, 0: found }) => isCode[index] || /[/\\]/.test(`${text[index - 1]}${text[index + found.length]}`),
      );
    const words = distinctive.filter((name) => !name.includes(' ') && !isTechnical(name));
    const pattern = new RegExp([anywhere, inSentence(words), named, headed].join('|'), 'gmu');
    return text.replace(pattern, (name, index: number) =>
      isCode[index] ? name : MASK.replace(' ', name.replace(/[^\n]/g, '') || ' '),
    );
  };
}

/** For each character, whether it is in a fence, a code span or a line that shows a shell's prompt. */
function codeIn(text: string): Uint8Array {
  const marks = new Uint8Array(text.length);
  let start = 0;
  const prose = scanMarkdown(text).lines.map((line) => {
    const isCode = line.fenced || /^\s*\$ /.test(line.text);
    if (isCode) marks.fill(1, start, start + line.text.length);
    start += line.text.length + 1;
    return isCode ? '\n'.repeat(line.text.length) : line.text;
  });
  for (const { index, 0: span } of prose.join('\n').matchAll(CODE_SPAN)) marks.fill(1, index, index + span.length);
  return marks;
}

/** The paragraph on how we will work names the protocols and then the constraints, as they were built. */
function partLabels(persona: string): Map<string, string> {
  const line = persona.split('\n').find((text) => METHOD_LINE.test(text)) ?? '';
  const at = line.search(/the constraints? \*\*/);
  const numbered = (text: string, noun: string): [string, string][] =>
    text
      .split('**')
      .filter((_, index) => index % 2 === 1)
      .map((title, index) => [title, `${noun} ${index + 1}`]);
  return new Map([
    ...numbered(at === -1 ? line : line.slice(0, at), 'Procedure'),
    ...numbered(at === -1 ? '' : line.slice(at), 'Rule'),
  ]);
}

function maskPartTitles({ text, fenced }: MarkdownLine, labels: ReadonlyMap<string, string>): string {
  if (fenced) return text;
  if (METHOD_LINE.test(text))
    return text
      .split('**')
      .map((piece) => labels.get(piece) ?? piece)
      .join('**');
  const [, lead, title = ''] = /^(## Protocol: |### )(.*)$/.exec(text) ?? [];
  return lead && labels.has(title) ? lead + labels.get(title) : text;
}
