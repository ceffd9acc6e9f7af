import { join } from 'node:path';
import { attempt, UserError } from '../base/errors.js';
import { hashText } from '../base/hash.js';
import { applyPlan, STATE_FOLDER } from '../disk/apply.js';
import { acquireLock } from '../disk/lock.js';
import { assertInside } from '../disk/paths.js';
import { type Plan, planNewText } from '../disk/plan.js';
import type { Composition } from '../framework/compose/compose.js';
import type { Component } from '../library/component.js';
import { type Kind, parseReference, type Reference, singular, titleFromName } from '../library/component-id.js';
import type { Goal } from '../library/goal-map.js';
import type { CallOptions, Model } from '../llm/model.js';
import { askFor } from '../llm/shape/ask.js';
import { readWorkspaceJobs } from '../workspace/generation-jobs.js';
import { openWorkspace, type Workspace } from '../workspace/workspace.js';
import { componentMessages, remarkMessages } from './component-prompt.js';
import { componentFile, componentShape } from './component-shape.js';

export interface GenerationRequest {
  readonly reference: Reference;
  readonly description: string;
  readonly goal?: Goal | undefined;
  /** The components that it will stand beside. */
  readonly neighbours?: readonly Component[];
}

export interface DraftOptions extends CallOptions {
  /** Asks for an earlier draft to be written again. */
  readonly retry?: { readonly draft: string; readonly remark: string } | undefined;
}

const EXAMPLES: Record<Kind, readonly string[]> = {
  personas: ['digital_detective', 'meticulous_auditor', 'empathetic_guide'],
  protocols: ['root_cause_analysis_drilldown', 'code_review_pass', 'connection_hopping'],
  constraints: ['preserve_public_api', 'no_magic_values', 'data_loss_warning'],
  domains: ['go', 'sql', 'docker'],
};

/** Returns what describes each component when the user has not: the workspace's jobs file, else its name and goal. */
export function describer(
  workspace: Workspace,
  warn: (message: string) => void,
): (reference: Reference, goal?: Goal) => string {
  const file = attempt(() => readWorkspaceJobs(workspace));
  if (file instanceof UserError) warn(file.message);
  const described = new Map(
    file instanceof UserError ? [] : file?.jobs.map((job) => [job.reference.id, job.description]),
  );
  return ({ id, kind, name }, goal) =>
    described.get(id) ||
    `A ${singular(kind)} called "${titleFromName(name)}"${goal ? `, for this goal: ${goal.description}` : '.'}`;
}

/** Asks for a component that fits beside the rest of a framework. */
export function requestWithin(
  { goal, members }: Composition,
  reference: Reference,
  description: string,
): GenerationRequest {
  return { reference, description, goal, neighbours: members.flatMap(({ component }) => component ?? []) };
}

/** The text of a component file, with its `origin`. Nothing is saved. */
export async function draftComponent(
  workspace: Workspace,
  model: Model,
  request: GenerationRequest,
  options: DraftOptions = {},
): Promise<string> {
  const { reference, description, goal, neighbours = [] } = request;
  const { kind, name } = reference;
  const messages = [
    ...componentMessages({
      kind,
      name,
      description,
      goal: goal && `${goal.id}: ${goal.description}`,
      neighbours,
      example: exampleFor(workspace, request),
    }),
    ...(options.retry ? remarkMessages(options.retry.draft, options.retry.remark) : []),
  ];
  const answer = await askFor(model, componentShape(kind), messages, options);
  const origin = { model: answer.model, date: new Date().toISOString().slice(0, 10), description };
  return componentFile(answer.value, origin);
}

function exampleFor({ library }: Workspace, { reference, neighbours = [] }: GenerationRequest): Component | undefined {
  const taken = [reference, ...neighbours].map(({ id }) => id);
  return EXAMPLES[reference.kind]
    .map((name) => parseReference(name, reference.kind))
    .filter(({ id }) => !taken.includes(id))
    .map((candidate) => attempt(() => library.load(candidate)))
    .find((loaded): loaded is Component => loaded !== undefined && !(loaded instanceof UserError));
}

/** Where the workspace has, or would have, this component. */
export function workspacePathOf({ library }: Workspace, reference: Reference): string {
  return library.files(reference).find((file) => file.layer === 'workspace')?.path ?? library.pathForNew(reference);
}

/** Conflicts with a different file of the workspace that has the same id. */
export function planNewComponent(workspace: Workspace, reference: Reference, text: string): Plan {
  return { root: workspace.root, changes: [planNewText(workspace.root, workspacePathOf(workspace, reference), text)] };
}

/** Whoever holds this may generate the component; everyone else waits, and then finds it there. */
export function claimComponent(
  workspace: Workspace,
  { id }: Reference,
  model: Model,
  signal?: AbortSignal,
): Promise<() => Promise<void>> {
  const lockPath = join(workspace.root, `${STATE_FOLDER}.${hashText(id)}.lock`);
  // The holder may have to ask twice.
  return acquireLock(lockPath, { waitMs: (2 * model.settings.timeoutSeconds + 10) * 1000, signal });
}

export interface Generated {
  /** `exists` also covers a file that appeared while the model was writing. */
  readonly status: 'generated' | 'exists';
  readonly path: string;
  readonly backups: readonly string[];
}

/** One call and one file, however many processes want the component. `force` replaces one that exists. */
export async function generateOnce(
  workspace: Workspace,
  model: Model,
  request: GenerationRequest,
  force = false,
): Promise<Generated> {
  const { reference } = request;
  const existing = (current: Workspace): Generated | undefined => {
    const [file] = current.library.files(reference);
    return file && !force ? { status: 'exists', path: file.path, backups: [] } : undefined;
  };
  // A reply that could not be saved is not worth paying for.
  assertInside(workspace.root, workspacePathOf(workspace, reference));
  const release = await claimComponent(workspace, reference, model);
  try {
    const madeByAnother = existing(openWorkspace(workspace.root));
    if (madeByAnother) return madeByAnother;
    const text = await draftComponent(workspace, model, request);
    const current = openWorkspace(workspace.root);
    const appeared = existing(current);
    if (appeared) return appeared;
    const { backups } = await applyPlan(planNewComponent(current, reference, text), { force });
    return { status: 'generated', path: workspacePathOf(current, reference), backups };
  } finally {
    await release();
  }
}
