import type { Change } from '../disk/plan.js';
import { readBytes } from '../disk/read.js';
import { copyEdits, moveEdits, renameEdits } from './carry-edits.js';
import { type ReconcileOptions, reconcile, type Wanted } from './reconcile.js';
import { formOf } from './state/file-marker.js';
import type { Found, Survey } from './state/survey.js';

/** One change for each file that holds something `leaving`, or is to hold something `wanted`. */
export function planFiles(
  survey: Survey,
  leaving: readonly Found[],
  wanted: ReadonlyMap<string, Wanted>,
  options: ReconcileOptions,
): Change[] {
  const planFile = (path: string, replaced: readonly Found[]): Change => {
    const isHere = (found: Found): boolean => found.path === path;
    const bytes = survey.bytes.has(path) ? survey.bytes.get(path) : readBytes(path);
    const file = { path, bytes, found: survey.found.filter(isHere), leaving: replaced.filter(isHere) };
    const { branches } = survey.damage.find((damage) => damage.path === path) ?? {};
    return reconcile({ ...file, branches, wanted: wanted.get(path) ?? inherited(survey, leaving, path) }, options);
  };
  const { changes: moved, emptied } = options.renaming
    ? renameEdits(leaving, wanted, planFile, options.renaming)
    : moveEdits(leaving, wanted, planFile);
  const copied = copyEdits(leaving, wanted, planFile);
  const rest = leaving.map((found) => (emptied.includes(found) ? { ...found, edited: false } : found));
  return [...new Set([...wanted.keys(), ...leaving.map(({ path }) => path)])].map((path) => {
    const change = moved.get(path) ?? copied.get(path) ?? planFile(path, rest);
    if (!emptied.some((found) => found.path === path)) return change;
    return { ...change, needsBackup: true, note: change.note ?? 'its hand edits move with the text' };
  });
}

/** A team that stays relies on the starters of one that leaves, so it takes them over. */
function inherited({ found }: Survey, leaving: readonly Found[], path: string): Wanted | undefined {
  const starter = leaving.find((one) => one.path === path && one.kind === 'starter' && !one.edited);
  const heir = found.find((one) => one.kind !== 'starter' && formOf(one) === 'team' && !leaving.includes(one));
  if (!starter || !heir) return undefined;
  const { text, fields } = starter;
  const hosts = heir.fields.hosts ?? '';
  return { kind: 'starter', path: fields.path ?? '', text, id: heir.id, fields: { ...fields, hosts } };
}
