import type { Applied } from '../../disk/apply.js';
import { displayPath, portablePath, realPath } from '../../disk/paths.js';
import { type Action, type Plan, visibleChanges } from '../../disk/plan.js';

export interface ChangeJson {
  /** Relative to the workspace, or to the repository that is written to. */
  readonly path: string;
  readonly action: Action;
  readonly note?: string | undefined;
}

const DONE: Record<Action, string> = {
  create: 'created',
  update: 'updated',
  delete: 'deleted',
  unchanged: 'unchanged',
  conflict: 'replaced',
};

export function changesJson(plan: Plan): ChangeJson[] {
  return visibleChanges(plan).map(({ path, action, note }) => ({ path: portablePath(plan.root, path), action, note }));
}

/** Paths are relative to the workspace at `root`, wherever the plan writes. */
export function writtenJson(root: string, { plan, backups }: Applied): { changes: ChangeJson[]; backups: string[] } {
  const real = realPath(root);
  return { changes: changesJson({ ...plan, root: real }), backups: backups.map((path) => portablePath(real, path)) };
}

/** One line a file: what would happen to it or, once `applied`, what did. */
export function planLines(plan: Plan, applied: boolean): string[] {
  return visibleChanges(plan).map(({ path, action, note }) => {
    const remark = note && !(applied && action === 'conflict') ? `  (${note.split('\n')[0]?.replace(/\.$/, '')})` : '';
    return `${(applied ? DONE[action] : action).padEnd(10)}${displayPath(path)}${remark}`;
  });
}

export function backupLines(backups: readonly string[]): string[] {
  return backups.map((path) => `${'backup'.padEnd(10)}${displayPath(path)}`);
}
