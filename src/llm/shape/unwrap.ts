import { trimBlankLines } from '../../formats/markdown.js';

const OPENING_TAG = /(?:^|(?<=[>:]))[ \t]?<answer>/im;
const CLOSING_TAG = '</answer>';
const ELEMENT = /^<([a-z][\w-]{0,30})(?: [^<>\n]{0,200})?>/i;
const REASONING = /reason|analy|reflect|scratch|plan|think|thought|monologue/i;

// Small models ignore the tags, and are still worth reading when they only add a greeting or a farewell.
const GREETING = /^(sure( thing)?|certainly|of course|absolutely|okay|ok|great|got it|understood)\s*[,.!:—-]\s*/i;
const PRESENTING = /^(here(['’]s| is| you go)|below is|I(['’]ve| have) )(?!.*: +\S)/i;
const PARTING =
  /^(let me know (if|whether)|(I )?hope (this|that|it) helps|feel free to (adjust|tweak|modify|adapt|customi[sz]e|let me)|(would you like|do you want|want) me to)/i;

export const isFence = (line: string): boolean => /^\s*(```|~~~)/.test(line);

export const withoutEmphasis = (line: string): string =>
  line
    .trim()
    .slice(0, 400)
    .replace(/^[*_]{1,2}|[*_]{1,2}$/g, '');

/** The answer without what a model puts around it. `isMarked` says that it stood between our tags. */
export function unwrap(reply: string, given = ''): { text: string; isMarked: boolean } {
  const opening = OPENING_TAG.exec(reply);
  const start = opening && !given.includes('<answer>') ? opening.index + opening[0].length : 0;
  const end = reply.lastIndexOf(CLOSING_TAG);
  const isMarked = start > 0 && end >= start;
  const isOwn = (line: string): boolean => line.trim() !== '' && given.includes(line.trim());
  let text = trimBlankLines(reply.slice(start, isMarked ? end : undefined));
  // Wrappers nest, but not deeply.
  for (let depth = 0; depth < 3; depth++) {
    const lines = withoutParting(withoutPreamble(text.split('\n'), isOwn), isOwn);
    text = trimBlankLines(lines.join('\n'));
    if (!isOwn(lines[0] ?? '')) text = trimBlankLines(withoutElement(withoutFence(lines).join('\n')));
  }
  return { text, isMarked };
}

/** An element around everything is a wrapper, unless it holds the model's reasoning. */
function withoutElement(text: string): string {
  const [tag, name = ''] = ELEMENT.exec(text) ?? [];
  const end = text.indexOf(`</${name}>`);
  if (!tag || end === -1) return text;
  const rest = text.slice(end + name.length + 3);
  if (REASONING.test(name)) return rest;
  return rest.trim() === '' ? text.slice(tag.length, end) : text;
}

type IsOwn = (line: string) => boolean;

function withoutPreamble(lines: readonly string[], isOwn: IsOwn): readonly string[] {
  const [first = '', ...rest] = lines;
  if (isOwn(first)) return lines;
  const plain = withoutEmphasis(first).replace(GREETING, '');
  // In any language, a line that ends in a colon and introduces neither a list nor code introduces the answer.
  const next = rest.find((line) => line.trim() !== '') ?? '';
  const introduces =
    /[:：]$/.test(plain) &&
    !/^You\b/.test(plain) &&
    /^(```(markdown|md|json|text)|[^-*+`~\d\s]|\*\*)/.test(next) &&
    rest[0] === '';
  const isPreamble = plain === '' || (plain.length < 240 && (introduces || PRESENTING.test(plain)));
  return isPreamble ? trimBlankLines(rest.join('\n')).split('\n') : [first.replace(GREETING, ''), ...rest];
}

function withoutParting(lines: readonly string[], isOwn: IsOwn): readonly string[] {
  const last = lines.at(-1) ?? '';
  if (isOwn(last) || !PARTING.test(withoutEmphasis(last))) return lines;
  return lines.slice(0, lines.slice(0, -1).findLastIndex((line) => !/^-*$/.test(line.trim())) + 1);
}

/** A fence wraps the reply only if the fences inside it pair up among themselves. */
function withoutFence(lines: readonly string[]): readonly string[] {
  const end = lines.findLastIndex(isFence);
  const [, marks, language = ''] = /^(`{3,}|~{3,}) ?([\w-]*)$/.exec(lines[0]?.trim() ?? '') ?? [];
  if (!marks || end === 0 || lines[end]?.trim() !== marks) return lines;
  const inner = lines.slice(1, end);
  const innerFences = inner.filter(isFence).length;
  const isProse = /^(markdown|md|text|txt|plaintext|)$/i.test(language) && innerFences % 2 === 0;
  const isWhole = end === lines.length - 1;
  return (isWhole ? isProse || innerFences === 0 : isProse && language !== '') ? inner : lines;
}
