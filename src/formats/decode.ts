import { isUtf8 } from 'node:buffer';
import { UserError } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';

/** How a file was saved, so that it can be written back the same way. */
export interface TextStyle {
  readonly encoding: string;
  readonly bom: boolean;
  readonly lineEnd: '\n' | '\r\n' | '\r';
}

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` for every line end. */
  readonly text: string;
  /** As `text`, but with the file's own line ends. */
  readonly raw: string;
  readonly style: TextStyle;
}

export const PLAIN_STYLE: TextStyle = { encoding: 'utf-8', bom: false, lineEnd: '\n' };

// Longest first: the UTF-32 mark begins with the UTF-16 one.
const BYTE_ORDER_MARKS: Record<string, Buffer> = {
  'utf-32le': Buffer.from([0xff, 0xfe, 0, 0]),
  'utf-32be': Buffer.from([0, 0, 0xfe, 0xff]),
  'utf-8': Buffer.from([0xef, 0xbb, 0xbf]),
  'utf-16le': Buffer.from([0xff, 0xfe]),
  'utf-16be': Buffer.from([0xfe, 0xff]),
};

const SAVE_AS_UTF8 = 'Save it as UTF-8 text.';
const LATIN_ENCODINGS = /^(ISO-8859-[129]|windows-125[0247])$/i;
const DOUBLE_BYTE_ENCODINGS = /^(GB|Big5|EUC|Shift)/i;
const FOREIGN_RUN = /[\x80-\xff]{3,}|(?:[\x81-\x83][\x40-\xfc]){3,}|(?<![a-zA-Z])[\xb0-\xfe][\xa1-\xfe](?![a-zA-Z])/g;
const MIN_CONFIDENCE = 35;
const MIN_FOREIGN_BYTES = 24;

const iconv = onDemand<typeof import('iconv-lite')>('iconv-lite');
const chardet = onDemand<typeof import('chardet')>('chardet');

/** `label` names the file in errors. */
export function decodeText(bytes: Buffer, label: string): DecodedText {
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => bytes.subarray(0, mark.length).equals(mark));
  const content = bytes.subarray(marked?.[1].length ?? 0);
  const encoding = marked?.[0] ?? guessEncoding(content, label);
  if (marked && encoding === 'utf-8' && !isUtf8(content)) throw mixedEncodings(label);
  const raw = encoding === 'utf-8' ? content.toString() : iconv().decode(content, encoding, { stripBOM: false });
  if (raw.includes('\0')) throw new UserError(`${label} is not a text file.`, SAVE_AS_UTF8);
  const lineEnd = (/\r\n|\r|\n/.exec(raw)?.[0] ?? '\n') as TextStyle['lineEnd'];
  return { text: raw.replace(/\r\n?/g, '\n'), raw, style: { encoding, bom: marked !== undefined, lineEnd } };
}

function guessEncoding(bytes: Buffer, label: string): string {
  if (bytes.includes(0)) return guessUnmarkedUtf16(bytes) ?? 'utf-8';
  if (isUtf8(bytes)) return 'utf-8';
  const sample = bytes.toString('latin1');
  if (/\xe2\x80[\x90-\xa6]|[a-z]\xc3[\xa0-\xbf]/.test(sample)) throw mixedEncodings(label);
  // Western text has its accents singly, among ASCII letters; other scripts come in runs.
  const countBytes = (pattern: RegExp): number => sample.match(pattern)?.join('').length ?? 0;
  if (countBytes(FOREIGN_RUN) * 3 < countBytes(/[\x80-\xff]+/g)) {
    return guessLatinEncoding(sample);
  }
  const foreignWords = Buffer.from((sample.match(/[\x80-\xff][\x40-\xff]* ?/g) ?? []).join(''), 'latin1');
  // Bytes that always come in pairs are no alphabet, however much like Greek they may score.
  const isPaired = (sample.match(/[\x80-\xff]+/g) ?? []).every((run) => run.length % 2 === 0);
  const [best, next] = chardet()
    .analyse(foreignWords.subarray(0, 65_536))
    .filter(({ name }) => !LATIN_ENCODINGS.test(name) && !name.startsWith('UTF') && iconv().encodingExists(name))
    .filter(({ name }) => !isPaired || DOUBLE_BYTE_ENCODINGS.test(name))
    .filter(({ name }) => !iconv().decode(bytes, name).includes('\ufffd'));
  const needed = Math.max(MIN_CONFIDENCE, (next?.confidence ?? 0) * 1.4);
  const guess = best && best.confidence >= needed ? best.name : guessCyrillicEncoding(foreignWords);
  if (guess && foreignWords.length >= MIN_FOREIGN_BYTES) return guess;
  throw new UserError(`${label} is in a legacy encoding that cannot be told from its content.`, SAVE_AS_UTF8);
}

/** A sentence or two has too few common syllables for chardet, but enough letters: the right page gives the usual ones. */
function guessCyrillicEncoding(words: Buffer): string | undefined {
  const fitting = ['windows-1251', 'KOI8-R', 'cp866'].filter((name) => {
    const text = iconv()
      .decode(words, name)
      .replace(/[\0-\x7f«»—–…№]/g, '');
    const shareOf = (letters: RegExp): number => (text.match(letters)?.length ?? 0) / text.length;
    return shareOf(/[оеаинтсрвлкмдпуяызі]/gi) >= 0.75 && shareOf(/[а-яёіїє]/g) >= 0.7 && shareOf(/[оеаиуяыі]/gi) >= 0.3;
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Windows-1252, unless that would leave undefined bytes or put symbols such as ³ and ¹ inside words. */
function guessLatinEncoding(sample: string): string {
  if (/[a-z][\x87-\x8f][a-z]|[a-z][\x8e\x8f]\W|[a-z]\xd5s\b|\xd2[^\xd3\n]*\xd3/.test(sample)) return 'macintosh';
  return /[\x81\x8d\x8f\x90\x9d]|[a-z][\xb3\xb9\xbf\x9f][a-z]/i.test(sample) ? 'windows-1250' : 'windows-1252';
}

function guessUnmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  let [even, odd] = [0, 0];
  for (let at = 0; at < bytes.length; at += 2) {
    if (bytes[at] === 0) even++;
    if (bytes[at + 1] === 0) odd++;
  }
  // A stray NUL in UTF-8 text is not UTF-16, where every ASCII character has one.
  if (Math.max(even, odd) * 16 < bytes.length) return undefined;
  if (odd > even * 4) return 'utf-16le';
  return even > odd * 4 ? 'utf-16be' : undefined;
}

function mixedEncodings(label: string): UserError {
  return new UserError(`${label} mixes UTF-8 with another encoding.`, SAVE_AS_UTF8);
}

/** Encodes text that already has its line ends. Undefined when the encoding lacks one of its characters. */
export function encodeRaw(raw: string, { encoding, bom }: TextStyle): Buffer | undefined {
  const content = encoding === 'utf-8' ? Buffer.from(raw) : iconv().encode(raw, encoding);
  if (!encoding.startsWith('utf') && iconv().decode(content, encoding) !== raw) return undefined;
  const mark = bom ? BYTE_ORDER_MARKS[encoding] : undefined;
  return mark ? Buffer.concat([mark, content]) : content;
}

/** Encodes `\n` text in a file's own style, or as UTF-8 where its code page would lose a character. */
export function encodeText(text: string, style: TextStyle): Buffer {
  const raw = style.lineEnd === '\n' ? text : text.replaceAll('\n', style.lineEnd);
  return encodeRaw(raw, style) ?? Buffer.from(raw);
}
