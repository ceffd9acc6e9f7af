import * as z from 'zod/mini';
import { didYouMean } from '../../base/did-you-mean.js';
import { attempt, UsageError, UserError } from '../../base/errors.js';
import { compareText, listInWords } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import { type Change, planText } from '../../disk/plan.js';
import { listNames } from '../../disk/read.js';
import { readRecord } from '../../disk/versioned-json.js';
import { formatJson } from '../../formats/json.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';
import { timeSchema } from '../scorecards/scorecard.js';
import { scoresSchema } from '../scorecards/scores.js';
import { storedVariantSchema } from '../scorecards/variant.js';

const TRIAL_VERSION = 1;
const TRIAL_FILE = 'trial.json';
const TRIAL_ID = /^t[0-9a-f]{6}$/;

const sideSchema = z.object({ subject: storedVariantSchema, instructions: z.string() });
const keySchema = z.object({ X: sideSchema, Y: sideSchema });
const heldSchema = z.optional(z.object({ time: timeSchema, scores: scoresSchema }));

const trialSchema = z.object({
  version: z.literal(TRIAL_VERSION),
  time: timeSchema,
  kind: z.enum(['files', 'chat']),
  task: z.optional(z.string()),
  /** A card names its framework, so scores wait here until both sides have them. */
  held: z.object({ X: heldSchema, Y: heldSchema }),
  /** True once both cards are written. */
  revealed: z.boolean(),
  /** Which side is which, in base64: no secret, but a glance or a search does not give it away. */
  key: z.pipe(z.pipe(z.string(), z.transform(unseal)), keySchema),
});

export type Trial = { readonly id: string } & Omit<z.output<typeof trialSchema>, 'version'>;

function unseal(sealed: string): unknown {
  try {
    return JSON.parse(Buffer.from(sealed, 'base64').toString());
  } catch {
    return undefined;
  }
}

export function trialPath(workspace: Workspace, id: string, file = ''): string {
  return statePath(workspace, 'trials', id, file);
}

export function formatTrial({ time, kind, task, held, revealed, key }: Trial): string {
  const sealed = Buffer.from(JSON.stringify(z.parse(keySchema, key))).toString('base64');
  return formatJson({
    version: TRIAL_VERSION,
    time,
    kind,
    task,
    held: { X: held.X, Y: held.Y },
    revealed,
    key: sealed,
  });
}

export function trialChange(workspace: Workspace, trial: Trial): Change {
  return planText(workspace.root, trialPath(workspace, trial.id, TRIAL_FILE), formatTrial(trial));
}

function readTrial(workspace: Workspace, id: string): Trial | undefined {
  if (!TRIAL_ID.test(id)) return undefined;
  const path = trialPath(workspace, id, TRIAL_FILE);
  const { value, damaged, gitConflict } = readRecord(path, trialSchema, TRIAL_VERSION);
  if (gitConflict) throw gitConflict.error;
  if (damaged) throw new UserError(`${displayPath(path)} is damaged.`, 'Restore it, or start a new trial.');
  return value && { id, ...value };
}

export function requireTrial(workspace: Workspace, typed: string): Trial {
  const trial = readTrial(workspace, typed.trim().toLowerCase());
  if (trial) return trial;
  const ids = openTrials(workspace).map(({ id }) => id);
  const known =
    ids.length > 0
      ? `Waiting for scores: ${listInWords(ids.slice(0, 10))}.`
      : 'Start one with: forgent-wizard ab new A B --task FILE';
  throw new UsageError(`There is no trial "${typed}".`, didYouMean(typed, ids) ?? known);
}

/** Those that can be read, the newest first. `skipped` spares reading the ones that are not wanted. */
export function allTrials(workspace: Workspace, skipped: ReadonlySet<string> = new Set()): Trial[] {
  return listNames(statePath(workspace, 'trials'))
    .filter((id) => !skipped.has(id))
    .flatMap((id) => {
      const trial = attempt(() => readTrial(workspace, id));
      return trial && !(trial instanceof UserError) ? [trial] : [];
    })
    .sort((a, b) => compareText(b.time, a.time));
}

/** Those that still wait for a score. `scored` are known to be finished. */
export function openTrials(workspace: Workspace, scored?: ReadonlySet<string>): Trial[] {
  return allTrials(workspace, scored).filter(({ revealed }) => !revealed);
}
