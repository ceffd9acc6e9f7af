import type { Reporter } from '../actions/surroundings.js';
import { Model } from '../llm/model.js';
import { type ModelFlags, readModelSettings } from '../llm/settings.js';
import type { Patience } from '../llm/traffic.js';

export { BATCH_PATIENCE } from '../llm/traffic.js';

export function openModel({ flags, out }: { flags: ModelFlags; out: Reporter }, patience?: Patience): Model {
  const settings = readModelSettings(flags, process.env);
  out.warn(...settings.warnings);
  return new Model(settings, { patience, onNotice: (message) => out.note(message) });
}
