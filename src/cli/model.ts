import type { Reporter } from '../actions/surroundings.js';
import { Model } from '../llm/model.js';
import { type ModelFlags, readModelSettings } from '../llm/settings.js';

/** A batch gives the server a second chance, so that one poisonous job does not stop the rest. */
export const BATCH_PATIENCE = 2;

export function openModel({ flags, out }: { flags: ModelFlags; out: Reporter }, patience?: number): Model {
  const settings = readModelSettings(flags, process.env);
  out.warn(...settings.warnings);
  return new Model(settings, patience);
}
