// The tasks that went better without a part, kept for `component improve`.
import * as z from 'zod/mini';
import { compareText } from '../../base/words.js';
import { type Plan, planText } from '../../disk/plan.js';
import { listNames } from '../../disk/read.js';
import { readRecord } from '../../disk/versioned-json.js';
import { formatJson } from '../../formats/json.js';
import type { Component } from '../../library/component.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';
import { conditionsSchema, runId } from '../judged-runs/run-store.js';
import { storedVariantSchema } from '../scorecards/variant.js';

const ABLATION_VERSION = 1;
const MAX_LOSSES = 30;

const ablationSchema = z.object({
  version: z.literal(ABLATION_VERSION),
  ...conditionsSchema.shape,
  subject: storedVariantSchema,
  components: z.array(
    z.object({
      id: z.string(),
      hash: z.optional(z.string()),
      tokens: z.number(),
      effect: z.string(),
      pValue: z.number(),
      losses: z.array(z.object({ id: z.string(), prompt: z.string(), reason: z.string() })),
    }),
  ),
});

export type StoredAblation = Omit<z.output<typeof ablationSchema>, 'version'>;

export function planAblation(workspace: Workspace, ablation: StoredAblation): Plan {
  const text = formatJson(z.parse(ablationSchema, { version: ABLATION_VERSION, ...ablation }));
  const path = statePath(workspace, 'ablations', `${runId(ablation, [ablation.subject])}.json`);
  return { root: workspace.root, changes: [planText(workspace.root, path, text)] };
}

/** As complaints about the component's present text, which is found by its hash, as cards are. */
export function readLosses(workspace: Workspace, { kind, hash }: Pick<Component, 'kind' | 'hash'>): string[] {
  const complaints = listNames(statePath(workspace, 'ablations'))
    .filter((name) => name.endsWith('.json'))
    .sort(compareText)
    .flatMap(
      (name) =>
        readRecord(statePath(workspace, 'ablations', name), ablationSchema, ABLATION_VERSION).value?.components ?? [],
    )
    .filter((part) => part.hash === hash && part.id.startsWith(`${kind}/`))
    .flatMap(({ losses }) => losses)
    .map(({ prompt, reason }) =>
      `This task went better when the component was left out.\nTask: ${prompt}\n${reason}`.trim(),
    );
  return [...new Set(complaints)].slice(0, MAX_LOSSES);
}
