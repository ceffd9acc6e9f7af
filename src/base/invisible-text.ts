// Characters that a model reads and a person does not, or that show a person the text in another order.
import { listInWords, plural } from './words.js';

const MAYBE_INVISIBLE = /\udb40|[\u202a-\u202e\u2066-\u2069]|[\ufe00-\ufe0f]{2}|[\u200b-\u200f\u2060-\u2064\ufeff]{4}/;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const TAG_OFFSET = 0xe0000;
const MAX_LINES_NAMED = 3;
const MAX_SPELT = 60;

/** Each has one group, for what is hidden. What a pattern matches outside it is the ordinary use. */
const SORTS = [
  {
    noun: 'Unicode tag',
    // The flags of England, Scotland and Wales are the only emoji that are spelt with tags.
    pattern:
      /\u{1f3f4}\u{e0067}\u{e0062}(?:\u{e0065}\u{e006e}\u{e0067}|\u{e0073}\u{e0063}\u{e0074}|\u{e0077}\u{e006c}\u{e0073})\u{e007f}|([\u{e0000}-\u{e007f}]+)/gu,
  },
  { noun: 'direction override', pattern: /([\u202d\u202e])/g },
  { noun: 'direction control', pattern: /([\u202a-\u202c\u2066-\u2069])/g, isOrdinaryBeside: RIGHT_TO_LEFT },
  {
    noun: 'variation selector',
    // One picks the form of an emoji or a Han character. A row of them carries bytes.
    pattern:
      /[\u3400-\u9fff\uf900-\ufaff\u{20000}-\u{3ffff}][\u{e0100}-\u{e01ef}]|\ufe0f{2,3}(?![\ufe00-\ufe0f]|[\u{e0100}-\u{e01ef}])|((?:[\ufe00-\ufe0f]|[\u{e0100}-\u{e01ef}]){2,}|[\u{e0100}-\u{e01ef}])/gu,
  },
  { noun: 'zero-width character', pattern: /([\u200b-\u200f\u2060-\u2064\ufeff]{4,})/g },
];

export interface Revealed {
  /** The text without them. */
  readonly text: string;
  /** What there was, such as `2 Unicode tags that spell "hi"`. Undefined when there was nothing. */
  readonly found: string | undefined;
  /** Where, counted from 1. */
  readonly lines: readonly number[];
}

export function findInvisible(text: string): Revealed {
  if (!MAYBE_INVISIBLE.test(text)) return { text, found: undefined, lines: [] };
  const hidden = new Map<string, string>();
  const strip = (line: string): string =>
    SORTS.reduce((rest, { noun, pattern, isOrdinaryBeside }) => {
      if (isOrdinaryBeside?.test(rest)) return rest;
      return rest.replace(pattern, (match, run: string | undefined) => {
        if (run !== undefined) hidden.set(noun, (hidden.get(noun) ?? '') + run);
        return run === undefined ? match : '';
      });
    }, line);
  const written = text.split('\n');
  // Taking out one sort can join the pieces of another into a row, which a second pass finds.
  const visible = written.map((line) => (MAYBE_INVISIBLE.test(line) ? strip(strip(line)) : line));
  const found = listInWords([...hidden].map(([noun, run]) => plural([...run].length, noun) + spelling(run)));
  const lines = written.flatMap((line, index) => (line === visible[index] ? [] : index + 1));
  return { text: visible.join('\n'), found: found || undefined, lines };
}

/** One sentence that names the file, the lines and what is hidden there; none for a clean text. */
export function invisibleWarnings(label: string, text: string): string[] {
  const { found, lines } = findInvisible(text);
  if (!found) return [];
  const more = lines.length > MAX_LINES_NAMED ? [`${lines.length - MAX_LINES_NAMED} more`] : [];
  const where = listInWords([...lines.slice(0, MAX_LINES_NAMED).map(String), ...more]);
  return [`${label} has invisible characters on line${lines.length > 1 ? 's' : ''} ${where}: ${found}.`];
}

/** For text that is about to go to a model. */
export function leaveOutInvisible(label: string, written: string): { text: string; warnings: string[] } {
  const warnings = invisibleWarnings(label, written).map((warning) => `${warning} They are left out.`);
  return { text: warnings.length > 0 ? findInvisible(written).text : written, warnings };
}

/** Tags mirror ASCII, so what they say can be shown. */
function spelling(run: string): string {
  const codes = [...run].map((character) => (character.codePointAt(0) ?? 0) - TAG_OFFSET);
  const letters = codes.filter((code) => code >= 0x20 && code < 0x7f);
  const spelt = String.fromCharCode(...letters.slice(0, MAX_SPELT));
  return spelt && ` that spell ${JSON.stringify(spelt + (letters.length > MAX_SPELT ? '…' : ''))}`;
}
