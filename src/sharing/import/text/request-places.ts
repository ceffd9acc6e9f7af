// Other tools paste the user's words into the prompt. Here they follow it as the request, so each place points there.
import { scanMarkdown, trimBlankLines } from '../../../formats/markdown.js';
import { REQUEST_SLOT } from '../../../framework/compose/documents.js';

const WHOLE_REQUEST = /\$ARGUMENTS(?![\w[])|\$\{ARGUMENTS\}/g;
const INDEXED_ARGUMENT = /\$ARGUMENTS\[(\d)\]/g;
// Not a price, nor a field in a quoted awk program.
const NUMBERED_ARGUMENT = /(?<![\w\\])\$(\d)(?![\w%/]|[.,]\d|[^'{]*\}[^']*')/g;
const POINTER = 'See the request.';

export function takesArguments(text: string): boolean {
  return text.includes('$ARGUMENTS');
}

/** `$1` is an argument only in a command that says it has some: `isNumbered`. */
export function withRequestPlaces(text: string, isNumbered = false): string {
  const { lines } = scanMarkdown(text);
  // Claude Code has counted from 1 and from 0.
  const first = lines.some((line) => !line.fenced && /\$0(?![\w.])/.test(line.text)) ? 0 : 1;
  const rewritten = lines.map(({ text: line, fenced }) => {
    const isAlone =
      line.trim() === REQUEST_SLOT || (line.trim() !== '' && line.replace(WHOLE_REQUEST, '').trim() === '');
    if (isAlone && !fenced) return POINTER;
    // Split at code spans, which land at the odd places.
    const pieces = fenced ? ['', line] : line.split(/(`[^`]+`)/);
    const worded = pieces.map((piece, at) => {
      // In code, or as part of a word such as #12 or src/a.ts, bare words would not read as a blank.
      const say = (words: string, before: string | undefined): string =>
        at % 2 || /[\w#/@=-]/.test(before ?? '') ? `<${words}>` : words;
      const argument = (number: number): string => `argument ${number} of the request`;
      const named = piece
        .replace(INDEXED_ARGUMENT, (_, index, start, all) => say(argument(Number(index) + 1), all[start - 1]))
        .replace(WHOLE_REQUEST, (_, start, all) => say('the request', all[start - 1]));
      if (!isNumbered || fenced) return named;
      return named.replace(NUMBERED_ARGUMENT, (_, digit, start, all) =>
        say(argument(Number(digit) + 1 - first), all[start - 1]),
      );
    });
    return worded.join('');
  });
  return rewritten.join('\n');
}

const INPUT_LABEL = /^[#*\s]*(?:(?:[A-Z]+ ){0,3}(?:INPUT|CONTENT|TRANSCRIPT)|Input)[:*%\s]*$/;
const INPUT_PLACE = /^\s*(?:\{\{ ?input ?\}\}|\[(?:INPUT|Insert [^\]]*)\]|\(INPUT\)|\$[A-Z]+\$|…|\.{3})\s*$/;

/** Fabric appends the input to a pattern, so most end in an empty `# INPUT` and `INPUT:`. */
export function withoutInputStub(text: string): string {
  const kept: string[] = [];
  // From the end: a label is a stub when nothing stands between it and the next heading.
  let isEmptyBelow = true;
  let hadStub = false;
  for (const { text: line, fenced } of scanMarkdown(text).lines.toReversed()) {
    const isAtEnd = kept.length === 0;
    const isLabel = INPUT_LABEL.test(line) && (isAtEnd || /^[#*\s]*INPUT\b/.test(line));
    if (!fenced && isEmptyBelow && (isLabel || (isAtEnd && INPUT_PLACE.test(line)))) hadStub = true;
    else if (line.trim() !== '' && !(isAtEnd && hadStub && /^-{3,}$/.test(line))) {
      kept.push(line);
      isEmptyBelow = !fenced && line.startsWith('# ');
      hadStub = false;
    } else if (!isAtEnd && !hadStub) kept.push(line);
  }
  const rest = trimBlankLines(kept.reverse().join('\n'));
  return rest.endsWith(':') ? `${rest}\n\n${POINTER}` : rest;
}
