// Scripts that put no space between words count by the character.
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}]+/gu;

// Below this many pairs, a text lies within any longer one too easily.
const FEWEST_TO_BE_CONTAINED = 8;

/** Each two neighbouring words of a text, without case or punctuation. */
export function wordPairs(text: string): Set<string> {
  const words = text.toLowerCase().match(WORD) ?? [];
  return new Set(words.length === 1 ? words : words.slice(1).map((word, index) => `${words[index]} ${word}`));
}

/** From 0 to 1: how much of the shorter text the longer one has too. */
export function likeness(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  const [fewer, more] = a.size <= b.size ? [a, b] : [b, a];
  let shared = 0;
  for (const pair of fewer) if (more.has(pair)) shared++;
  return shared / (fewer.size >= FEWEST_TO_BE_CONTAINED ? fewer.size : more.size || 1);
}
