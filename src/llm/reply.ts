import { trimBlankLines } from '../formats/markdown.js';
import { badReply } from './failure.js';
import { isRefusal } from './refusal.js';

const SUBJECT =
  /\b(persona|protocol|constraint|component|snippet|draft|text|version|guidance|domain|file|json|revis\w+|request\w*|asked|for you)\b/i;
const GREETING =
  /^(sure( thing)?|certainly|of course|absolutely|okay|ok|great|got it|understood|no problem|happy to help)\s*[,.!:—-]\s*/i;
const PRESENTING =
  /^(here(['’]s| is| are| you go)|below (is|you)|I(['’]ve| have) (written|created|drafted|revised)|I(['’]d be happy|['’]ll| will| can) )/i;
const PARTING =
  /^(let me know (if|whether) (you(['’]d| would| need| want| have)|th(is|at) (works|helps|meets|fits|is what)|there(['’]s| is) anything|any (changes|adjust))|(I )?hope (this|that|it) helps|feel free to (adjust|tweak|modify|adapt|customi[sz]e|let me know|reach out|ask (if|for (any|changes)))|(would you like|do you want|want) me to|would you like (any|a |another)|if you(['’]d| would) like, I can|is there anything else)/i;

const withoutEmphasis = (line: string): string =>
  line
    .trim()
    .slice(0, 400)
    .replace(/^[*_]{1,2}|[*_]{1,2}$/g, '');

export const isFence = (line: string): boolean => /^\s*(```|~~~)/.test(line);

/** The text that was asked for, without the talk and the fence that a model puts around it. */
export function unwrapReply(reply: string): string {
  const lines = trimBlankLines(reply).split('\n');
  return usableText(withoutFence(withoutParting(withoutPreamble(lines))));
}

export function usableText(lines: readonly string[]): string {
  const text = trimBlankLines(lines.join('\n'));
  if (isRefusal(text)) throw badReply('The model refused.', 'Reword the request, or use another model.');
  if (/^\s*<(!doctype html|html[\s>]|head>|body[\s>])/i.test(text))
    throw badReply('The reply is an HTML page.', 'Check the base URL.');
  if (!/[\p{L}\p{N}]/u.test(text)) throw badReply('The reply was empty.');
  return text;
}

/** A line that presents the text goes, but not one that goes on with the text itself. */
function isPreamble(line: string): boolean {
  const plain = withoutEmphasis(line);
  const rest = plain.replace(GREETING, '');
  if (rest === '') return true;
  return (
    rest.length < 240 &&
    PRESENTING.test(rest) &&
    !/: +\S/.test(rest) &&
    (rest !== plain || (SUBJECT.test(rest) && !/^I['’ ](ll|will|can) /.test(rest)))
  );
}

function withoutPreamble(lines: readonly string[]): readonly string[] {
  const start = lines.findIndex((line) => !isPreamble(line));
  return start === -1 ? [] : [lines[start]?.replace(GREETING, '') ?? '', ...lines.slice(start + 1)];
}

export function withoutParting(lines: readonly string[]): readonly string[] {
  if (!PARTING.test(withoutEmphasis(lines.at(-1) ?? ''))) return lines;
  return lines.slice(0, lines.slice(0, -1).findLastIndex((line) => !/^-*$/.test(line.trim())) + 1);
}

/** A fence wraps the reply only if the fences inside it pair up among themselves. */
function withoutFence(lines: readonly string[]): readonly string[] {
  const end = lines.findLastIndex(isFence);
  const [, marks, language = ''] = /^(`{3,}|~{3,}) ?([\w-]*)$/.exec(lines[0]?.trim() ?? '') ?? [];
  if (!marks || end === 0 || lines[end]?.trim() !== marks) return lines;
  const inner = lines.slice(1, end);
  const innerFences = inner.filter(isFence).length;
  const remarks = lines.slice(end + 1).filter((line) => line.trim() !== '');
  const isProse = /^(markdown|md|text|txt|plaintext|)$/i.test(language) && innerFences % 2 === 0;
  const isOnlyRemark = remarks.length === 1 && (language !== '' || /^(this|the above) /i.test(remarks[0] ?? ''));
  return (remarks.length === 0 ? isProse || innerFences === 0 : isProse && isOnlyRemark) ? inner : lines;
}
