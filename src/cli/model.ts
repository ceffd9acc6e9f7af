import { UsageError } from '../base/errors.js';
import { namesItsKind, parseReference, type Reference } from '../library/component-id.js';
import { Model } from '../llm/model.js';
import { readModelSettings } from '../llm/settings.js';
import type { Context } from './context.js';
import { parsePairs } from './options.js';

/** A batch gives the server a second chance, so that one poisonous job does not stop the rest. */
export const BATCH_PATIENCE = 2;

export function openModel({ flags, out }: Context, patience?: number): Model {
  const settings = readModelSettings(flags, process.env);
  out.warn(...settings.warnings);
  return new Model(settings, patience);
}

/** Looks a component up among the `--describe C=TEXT` words. */
export function describedBy(words: readonly string[] | undefined): (reference: Reference) => string | undefined {
  const pairs = parsePairs('--describe', words).map(([name, text]) => {
    if (text.trim() === '') throw new UsageError(`--describe ${name}= needs a description after the "=".`);
    return { named: parseReference(name, 'personas'), anyKind: !namesItsKind(name), text: text.trim() };
  });
  return ({ id, name }) =>
    pairs.findLast(({ named, anyKind }) => (anyKind ? named.name === name : named.id === id))?.text;
}
