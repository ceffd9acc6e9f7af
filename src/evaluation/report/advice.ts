import { isOwn } from '../../authoring/authoring-plan.js';
import { attempt, UserError } from '../../base/errors.js';
import { compareText, foldName } from '../../base/words.js';
import { documentPath, frameworkNames } from '../../framework/build/stored-framework.js';
import type { Component } from '../../library/component.js';
import { parseReference } from '../../library/component-id.js';
import type { Library } from '../../library/library.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Figure } from '../scorecards/scores.js';
import { type StoredVariant, typedName } from '../scorecards/variant.js';

export type Means = Readonly<Record<Figure | 'passRate', number>>;

export interface Standing {
  readonly subject: StoredVariant;
  readonly folder: string | undefined;
  readonly means: Means | null;
}

export interface Advice {
  readonly side: 'a' | 'b';
  readonly figure: 'adherence' | 'interventions';
  readonly mean: number;
  readonly part: 'persona' | 'protocol';
  /** A hand-written folder has no components, and a deleted component no path. */
  readonly files: readonly { readonly id?: string; readonly path?: string }[];
}

export interface Differences {
  readonly onlyA: readonly string[];
  readonly onlyB: readonly string[];
  /** In both, with another text. */
  readonly changed: readonly string[];
}

/** A mean is poor in itself, or a whole point behind the other side's. */
const SYMPTOMS = [
  {
    figure: 'adherence',
    part: 'persona',
    document: 'persona',
    isPoor: (own: number, other: number) => own < 3.5 || other - own >= 1,
  },
  {
    figure: 'interventions',
    part: 'protocol',
    document: 'template',
    isPoor: (own: number, other: number) => own >= 2 || own - other >= 1,
  },
] as const;

export function adviceFor({ library }: Workspace, side: 'a' | 'b', own: Standing, other: Standing): Advice[] {
  const { means, subject, folder } = own;
  if (!means || subject.kind === 'none') return [];
  const rival = { ...(other.means ?? means), ...(other.subject.kind === 'none' && { adherence: means.adherence }) };
  const poor = SYMPTOMS.filter(({ figure, isPoor }) => isPoor(means[figure], rival[figure]));
  return poor.map(({ figure, part, document }) => {
    const ids = Object.keys(subject.components).filter((id) => id.startsWith(`${part}s/`));
    const components = ids.map((id) => locate(library, id, subject.components[id]));
    const files = ids.length > 0 || !folder ? components : [{ path: documentPath({ folder }, document) }];
    return { side, figure, mean: means[figure], part, files };
  });
}

/** Once the workspace has no file of that id, one with the very text that was built is the same component, renamed. */
function locate(library: Library, id: string, hash: string | null | undefined): { id: string; path?: string } {
  const found = attempt(() => {
    const reference = parseReference(id);
    const [file] = library.files(reference);
    if (!hash || isOwn(file) || library.load(reference)?.hash === hash) return file;
    const isRenamed = (other: Component): boolean => other.kind === reference.kind && other.hash === hash;
    return library.loadAll().components.find(isRenamed) ?? file;
  });
  return found instanceof UserError || !found ? { id } : { id: found.id, path: found.path };
}

/** The first of `NAME-2`, `NAME-3` and so on that is free. */
export function forkName(workspace: Workspace, name: string): string {
  const taken = new Set(frameworkNames(workspace).map(foldName));
  let number = 2;
  while (taken.has(foldName(`${name}-${number}`))) number++;
  return `${name}-${number}`;
}

/** The commands that set a framework against a copy with a changed component. */
export function trialAdvice(workspace: Workspace, name = 'NAME'): string[] {
  const [old, fork] = [shellQuote(name), shellQuote(forkName(workspace, name))];
  const commands = [`fork ${old} --as ${fork}`, `build ${fork}`, `ab chat ${shellQuote(typedName(name))} ${fork}`];
  return [
    // The parent keeps the old text only until then.
    `To trial old against new, before you rebuild ${name}:`,
    ...commands.map((line) => `  forgent-wizard ${line}`),
  ];
}

export function differences({ components: a }: StoredVariant, { components: b }: StoredVariant): Differences {
  const ids = [...new Set([...Object.keys(a), ...Object.keys(b)])].sort(compareText);
  return {
    onlyA: ids.filter((id) => !Object.hasOwn(b, id)),
    onlyB: ids.filter((id) => !Object.hasOwn(a, id)),
    changed: ids.filter((id) => a[id] && b[id] && a[id] !== b[id]),
  };
}
