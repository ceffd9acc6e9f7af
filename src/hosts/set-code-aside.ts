// A host expands `$1` or `@path` in a skill even inside a code fence, and no escape works in all of them. It expands
// nothing in a file that the agent reads with a tool, so such code moves to one.
import { type MarkdownLine, scanMarkdown } from '../formats/markdown.js';
import { type Hazard, inert } from './escape-host-syntax.js';

const SPAN_OR_WORD = /(?<!`)(`+)(?!`).+?(?<!`)\1(?!`)|[^\s`]+/g;
/** Prose that reads the same with a space in it: a price or a link. */
const NOT_CODE = /\$\d[.,]?\d|\]\(/;

interface Separated {
  readonly text: string;
  /** What the side file holds; undefined when nothing had to move. */
  readonly code: string | undefined;
}

/** Replaces the code that `inert` would alter with pointers to the file at `path`. `where` says what that is under. */
export function setCodeAside(text: string, hazards: readonly Hazard[], path: string, where: string): Separated {
  const altered = inert(text, hazards).split('\n');
  const { lines } = scanMarkdown(text);
  const samples: string[] = [];
  const pointTo = (sample: string): string => {
    if (!samples.includes(sample)) samples.push(sample);
    return `(code ${samples.indexOf(sample) + 1} in \`${path}\`)`;
  };
  const kept: string[] = [];
  for (let at = 0; at < lines.length; ) {
    const length = codeBlockLength(lines, at);
    const given = lines.slice(at, at + (length || 1)).map((line) => line.text);
    const [first = '', passage] = [given[0], given.join('\n')];
    const made = altered.slice(at, at + given.length).join('\n');
    if (made === passage) kept.push(passage);
    else if (length === 0) kept.push(withoutInlineCode(passage, made, hazards, pointTo));
    else kept.push(`${lines[at]?.fenced ? /^[^`~]*/.exec(first)?.[0] : ''}${pointTo(passage)}`);
    at += given.length;
  }
  if (samples.length === 0) return { text: kept.join('\n'), code: undefined };
  const notice = `Before you start, read \`${path}\` ${where}. It holds the code that this text points to by number.`;
  kept.splice(kept[0]?.startsWith('# ') && kept[1] === '' ? 2 : 0, 0, notice, '');
  const sections = samples.map((sample, index) => `## Code ${index + 1}\n\n${sample}\n`);
  return { text: kept.join('\n'), code: ['# Code, exactly as written\n', ...sections].join('\n') };
}

/** The file that `text` points to for its code, if it does. */
export function codeFileOf(text: string): string | undefined {
  return /\(code 1 in `([^`]+)`\)/.exec(text)?.[1];
}

/** The number of lines in the fenced or indented code that starts at this line; 0 when none does. */
function codeBlockLength(lines: readonly MarkdownLine[], start: number): number {
  const textAt = (at: number): string => lines[at]?.text ?? '';
  const runOf = (belongs: (at: number) => boolean): number => {
    let end = start;
    while (end < lines.length && belongs(end)) end++;
    while (end > start && textAt(end - 1).trim() === '') end--;
    return end - start;
  };
  if (lines[start]?.fenced) return runOf((at) => lines[at]?.fenced === true);
  const isIndented = textAt(start - 1).trim() === '' && /^( {4}|\t)\s*(?![-*+] |\d+[.)] )\S/.test(textAt(start));
  return isIndented ? runOf((at) => !lines[at]?.fenced && /^( {4}|\t|\s*$)/.test(textAt(at))) : 0;
}

function withoutInlineCode(
  line: string,
  altered: string,
  hazards: readonly Hazard[],
  pointTo: (sample: string) => string,
): string {
  return line.replace(SPAN_OR_WORD, (token, ticks: string | undefined) => {
    if (ticks === undefined) {
      const word = token.replace(/[.,;:?]{1,3}$/, '');
      const isCode = !NOT_CODE.test(word) && inert(word, hazards).includes(' ');
      return isCode ? pointTo(`\`${word}\``) + token.slice(word.length) : token;
    }
    if (altered.includes(token) && inert(token, hazards) === token) return token;
    // Markdown drops one space at both ends of a span, which is enough to part `save!` from its backtick.
    const padded = `${ticks} ${token.slice(ticks.length, -ticks.length)} ${ticks}`;
    return token.endsWith(`!${ticks}`) && inert(padded, hazards) === padded ? padded : pointTo(token);
  });
}
