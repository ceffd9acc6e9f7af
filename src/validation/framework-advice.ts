import { plural } from '../base/words.js';
import type { Composition } from '../framework/compose/compose.js';
import { countTokens } from '../framework/compose/tokens.js';
import { parseReference, singular } from '../library/component-id.js';
import { shellQuote } from '../system/shell-quote.js';
import { likeness, wordPairs } from './text-similarity.js';
import type { Finding } from './validate.js';

// About three times what a built-in goal comes to.
const MOST_TOKENS = 4000;
const NEAR_DUPLICATE = 0.7;
const CANDIDATES = 3;

/** What would make a framework better, though it builds as it is. */
export function adviceOn(composition: Composition): Finding[] {
  const { name, suggestions, leftOut } = composition;
  const build = `forgent-wizard build ${shellQuote(name)}`;
  const advice = (message: string, hint: string): Finding => ({
    severity: 'advice',
    message: `${name}: ${message}`,
    hint,
  });
  const barred = new Set(leftOut.map(({ id }) => id));
  return [
    ...nearDuplicates(composition).map(({ id, like, share }) =>
      advice(
        `${like} and ${id} say nearly the same (${Math.round(share * 100)}% alike).`,
        `Keep one: ${build} --without ${shellQuote(id)}`,
      ),
    ),
    ...suggestions
      .filter(({ id }) => !barred.has(id))
      .map(({ id, by }) =>
        advice(
          `${by} recommends ${id}, which is not in it.`,
          `${howToAdd(composition, id)}, or decline it with --without.`,
        ),
      ),
    ...outsize(composition).map((message) => advice(message, `See what each component costs: ${build} --dry-run`)),
  ];
}

/** `--persona` and `--protocol` replace, so those that are there have to be named again. */
function howToAdd({ members }: Composition, id: string): string {
  const { kind } = parseReference(id);
  const isReplaced = kind === 'personas' || kind === 'protocols';
  const flag = `--${singular(kind)} ${shellQuote(id)}`;
  return isReplaced && members.some((member) => member.kind === kind)
    ? `Build with ${flag} after the ${kind} that it has`
    : `Build with ${flag}`;
}

function outsize({ documents, passages }: Composition): string[] {
  const tokens = countTokens(documents.persona, documents.template);
  if (tokens <= MOST_TOKENS) return [];
  const sizes = passages.map((passage) => ({ id: passage.id, tokens: countTokens(passage.text(3)) }));
  const [largest] = sizes.sort((a, b) => b.tokens - a.tokens);
  const cause = largest ? ` Its largest component is ${largest.id}, with ${plural(largest.tokens, 'token')}.` : '';
  return [`about ${plural(tokens, 'token')}, which is over the advised ${plural(MOST_TOKENS, 'token')}.${cause}`];
}

/** Each text is compared only with the few earlier ones that last used most of its word pairs, which keeps it linear. */
function nearDuplicates({ passages, missing }: Composition): { id: string; like: string; share: number }[] {
  const placeholders = new Set(missing.map(({ id }) => id));
  const lastUser = new Map<string, { id: string; pairs: Set<string> }>();
  return passages.flatMap((passage) => {
    if (placeholders.has(passage.id)) return [];
    const entry = { id: passage.id, pairs: wordPairs(passage.text(3)) };
    const votes = new Map<typeof entry, number>();
    for (const pair of entry.pairs) {
      const other = lastUser.get(pair);
      if (other) votes.set(other, (votes.get(other) ?? 0) + 1);
      lastUser.set(pair, entry);
    }
    return [...votes]
      .sort(([, a], [, b]) => b - a)
      .slice(0, CANDIDATES)
      .map(([other]) => ({ id: entry.id, like: other.id, share: likeness(entry.pairs, other.pairs) }))
      .filter(({ share }) => share >= NEAR_DUPLICATE)
      .slice(0, 1);
  });
}
