import { isRecord } from '../../formats/located-source.js';

export type Preference = 'first' | 'second' | 'tie';

export interface Judgement {
  readonly preference: Preference;
  readonly reason: string;
  /** For conversations: the first useful turn of the first and of the second, 0 for none. */
  readonly usefulTurns: readonly (number | undefined)[];
}

const PREFERENCES: readonly (readonly [RegExp, Preference])[] = [
  [/^(first|1st|1|a)$/, 'first'],
  [/^(second|2nd|2|b)$/, 'second'],
  [/^(tie|tied|draw|neither)$/, 'tie'],
];

const NOUN = '(?:reply|response|answer|conversation|one)';
const CHOICE = String.raw`^(?:it's |it is )?(?:the |a (?=tie|draw))?(?:${NOUN} ?#?)?([a-z\d]+)(?: ?${NOUN})?(?: is better| wins)?`;
const ALONE = new RegExp(String.raw`${CHOICE}\.?$`);
// A reason may follow, but not another candidate, as in "first, second or tie".
const EXPLAINED = new RegExp(
  String.raw`${CHOICE}(?:$| ?[(.;:!—–]| -|,(?! ?(?:the )?(?:first|second|tie|or|and)\b)| (?:because|since|as|by)\b)`,
);
/** A key of JSON that does not parse. One with a backslash before it is quoted inside the reason. */
const LOOSE_KEY = /(?:^|[{,])\s{0,80}(?:["']winner["']|(?<=[{,] ?)winner)\s{0,8}:\s{0,8}["']?([^"'\n}]{1,200})/gim;
const LABELLED =
  /(?:^|[.!] )[ >*#_+\d.-]{0,12}(?:(?:the|final|overall|my) ){0,2}(?:winner|verdict)[ *_]{0,4}(?::|=| is\b:?| [-–—] |$)[\s*_]{0,12}(.{1,200})|<winner>([^<]{1,40})</gim;

/** Undefined unless the reply names exactly one winner: in JSON, after a label such as `Winner:`, or as its only word. */
export function readJudgement(reply: string): Judgement | undefined {
  const { fields, rest } = jsonIn(reply);
  const answers = [
    fields.winner,
    ...[LOOSE_KEY, LABELLED].flatMap((pattern) => [...rest.matchAll(pattern)].map((match) => match[1] ?? match[2])),
  ];
  const named = new Set(answers.flatMap((answer) => preferenceIn(answer, EXPLAINED) ?? []));
  const preference = named.size === 0 ? preferenceIn(reply, ALONE) : named.size === 1 ? [...named][0] : undefined;
  if (!preference) return undefined;
  const loose = /"reason"\s*:\s*"(.{0,1000}?)"\s*(?:,\s*"\w+"\s*:|,?\s*\})/is.exec(reply.slice(-5000))?.[1];
  const usefulTurns = ['first', 'second'].map((place) => {
    const turn = new RegExp(`${place}_useful_turn["']?\\s*:\\s*"?(\\d+)`, 'i').exec(reply)?.[1];
    return turn === undefined ? undefined : Number(turn);
  });
  return { preference, reason: typeof fields.reason === 'string' ? fields.reason : (loose ?? ''), usefulTurns };
}

/** The object that gives a winner, with its keys in lower case, and the text around it. */
function jsonIn(reply: string): { fields: Record<string, unknown>; rest: string } {
  const end = reply.lastIndexOf('}') + 1;
  for (const { index } of [...reply.matchAll(/\{\s*"/g)].slice(0, 20)) {
    try {
      const value: unknown = JSON.parse(reply.slice(index, end));
      const entries = Object.entries(isRecord(value) ? value : {}).map(([key, field]) => [key.toLowerCase(), field]);
      const fields = Object.fromEntries(entries);
      if ('winner' in fields) return { fields, rest: `${reply.slice(0, index)}\n${reply.slice(end)}` };
    } catch {
      // The braces of some code that the judge quotes, or JSON with a slip in it.
    }
  }
  return { fields: {}, rest: reply };
}

function preferenceIn(answer: unknown, form: RegExp): Preference | undefined {
  if (typeof answer !== 'string' && typeof answer !== 'number') return undefined;
  const text = String(answer)
    .slice(0, 300)
    .toLowerCase()
    .replace(/[*"`[\]]|(?<!it)'/g, '')
    .replace(/[\s_]+/g, ' ')
    .trim();
  const word = form.exec(text)?.[1] ?? '';
  return PREFERENCES.find(([words]) => words.test(word))?.[1];
}
