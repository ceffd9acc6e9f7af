// Whether two lessons say the same. It errs towards no: "indent with tabs" must never swallow "indent with spaces".
import { stemmer } from 'stemmer';

// Scripts that put no space between words count by the character. An operator is a word too.
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}\p{M}]+[+#]*|!?[=<>&|%^~]+|\?[?.]/gu;
const NEGATION = /n['’]t\b|\b(?:never|no|avoid|dont|without|instead of|rather than)\b/g;
const FILLER = new Set(
  'a always an and are be do does for here i in is it make must of our please project remember repo repository should sure that the this to use used using we with you your'.split(
    ' ',
  ),
);
/** One of these more changes what a sentence says. */
const TURNING = /^(?:not|only|unless|except|if|when|before|after|but|\d.*|[^a-z].*)$/;
const LEAST_SHARE = 0.75;

/** The words that carry its meaning, in order. */
export function gistOf(text: string): string[] {
  const words = text.normalize('NFKC').toLowerCase().replace(NEGATION, ' not ').match(WORD) ?? [];
  const kept = words.filter((word) => !FILLER.has(word)).map((word) => (TURNING.test(word) ? word : stemmer(word)));
  return kept.length > 0 ? kept : [text.toLowerCase()];
}

/** True when the longer only adds a few harmless words to the shorter. */
export function isAlike(a: readonly string[], b: readonly string[]): boolean {
  const [shorter, longer] = a.length <= b.length ? [a, b] : [b, a];
  if (shorter.length < longer.length * LEAST_SHARE) return false;
  let matched = 0;
  for (const word of longer) {
    if (word === shorter[matched]) matched++;
    else if (TURNING.test(word)) return false;
  }
  return matched === shorter.length;
}
