import { basename } from 'node:path';
import type { Change } from '../disk/plan.js';
import { readBytes } from '../disk/read.js';
import { skillName } from '../hosts/skill.js';
import { type ReconcileOptions, reconcile, type Wanted } from './reconcile.js';
import { formOf } from './state/file-marker.js';
import { type Found, type Survey, sameName } from './state/survey.js';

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
  const { changes: moved, emptied } = moveEdits(leaving, wanted, planFile);
  const rest = leaving.map((found) => (emptied.includes(found) ? { ...found, edited: false } : found));
  return [...new Set([...wanted.keys(), ...leaving.map(({ path }) => path)])].map((path) => {
    const change = moved.get(path) ?? planFile(path, rest);
    if (!emptied.some((found) => found.path === path)) return change;
    return { ...change, needsBackup: true, note: change.note ?? 'its hand edits move with the text' };
  });
}

/** When an always-on text changes places, its hand edits go along. `emptied` are the pieces that they came from. */
function moveEdits(
  leaving: readonly Found[],
  wanted: ReadonlyMap<string, Wanted>,
  planFile: (path: string, replaced: readonly Found[]) => Change,
): { changes: Map<string, Change>; emptied: Found[] } {
  const changes = new Map<string, Change>();
  const holders = [...wanted].filter(([, { isAlwaysOn }]) => isAlwaysOn);
  const [, model] = holders[0] ?? [];
  const stranded = leaving.filter((found) => found.edited && !wanted.has(found.path) && model && held(found, model));
  const [source] = stranded;
  if (!source) return { changes, emptied: [] };
  for (const [path, { kind }] of holders) {
    const own = leaving.find((found) => found.path === path && sameName(found.id, source.id));
    // With other fields than the new place needs, it cannot pass for being there already.
    const arriving = { ...source, path, kind, fields: { ...source.fields, hosts: '' } };
    const others = kind === 'block' ? leaving.filter((found) => found !== own) : [];
    const change = planFile(path, [arriving, ...others]);
    const isFree = own ? !own.edited : kind === 'block' || !change.before;
    // A run that was killed may have moved them already.
    if (isFree || change.action === 'unchanged') changes.set(path, change);
  }
  return { changes, emptied: changes.size > 0 ? stranded.filter(({ text }) => text === source.text) : [] };
}

/** Whether it held the same always-on text, and not an import of it or one domain. */
function held({ id, kind, text, fields }: Found, wanted: Wanted): boolean {
  if (!sameName(id, wanted.id) || fields.as !== wanted.fields.as) return false;
  return kind === 'block' ? !text.startsWith('@') : basename(fields.path ?? '').split('.')[0] === skillName(id);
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
