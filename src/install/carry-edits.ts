// A host may need another file than it did at the last install. The hand edits in the old one go along.
import { basename } from 'node:path';
import type { Change } from '../disk/plan.js';
import { skillName } from '../hosts/skill.js';
import type { Renaming, Wanted } from './reconcile.js';
import { type Found, sameName } from './state/survey.js';

/** Plans the file at `path` as if the pieces that it replaces were these. */
type PlanFile = (path: string, replaced: readonly Found[]) => Change;

/** For an always-on text that leaves its place. `emptied` are the pieces whose edits have found a new one. */
export function moveEdits(
  leaving: readonly Found[],
  wanted: ReadonlyMap<string, Wanted>,
  planFile: PlanFile,
): { changes: Map<string, Change>; emptied: Found[] } {
  const holders = [...wanted].filter(([, { isAlwaysOn }]) => isAlwaysOn);
  const stranded = leaving.filter(
    (found) => found.edited && !wanted.has(found.path) && holders.some(([, holder]) => heldSameText(found, holder)),
  );
  const [source] = stranded;
  if (!source) return { changes: new Map(), emptied: [] };
  const options = holders.map(([path, { kind }]) => {
    const own = leaving.find((found) => found.path === path && sameName(found.id, source.id));
    const others = kind === 'block' ? leaving.filter((found) => found !== own) : [];
    const change = planFile(path, [arriving(source, path, kind), ...others]);
    // It is unchanged when a run that was killed has moved them already.
    const isNew = own ? change.action === 'unchanged' : kind === 'block' || !change.before;
    return { change, isNew, isUnedited: own?.edited === false };
  });
  // Another host's copy takes them only when it is now the one for both.
  const takers = options.filter(options.some(({ isNew }) => isNew) ? ({ isNew }) => isNew : (one) => one.isUnedited);
  // Where the user made the same edits in a copy that stays, nothing needs to move.
  const staying = leaving.filter(({ path, id }) => wanted.has(path) && sameName(id, source.id));
  const carried = [...(takers.length > 0 ? [source] : []), ...staying];
  return {
    changes: new Map(takers.map(({ change }) => [change.path, change])),
    emptied: stranded.filter(({ text }) => carried.some((one) => one.text === text)),
  };
}

/** For a framework that gets another name. Each edited piece goes to the block or file that has its place now. */
export function renameEdits(
  leaving: readonly Found[],
  wanted: ReadonlyMap<string, Wanted>,
  planFile: PlanFile,
  { from, to }: Renaming,
): { changes: Map<string, Change>; emptied: Found[] } {
  const changes = new Map<string, Change>();
  const emptied = leaving.filter((source) => {
    if (!source.edited || !sameName(source.id, from)) return false;
    if (source.kind === 'block') {
      if (!wanted.has(source.path)) return false;
      const renamed = { ...arriving(source, source.path, 'block'), id: to };
      return changes.set(source.path, planFile(source.path, [renamed, { ...source, edited: false }]));
    }
    // The name may stand in the path by chance too, as `agents` does in `.claude/agents/agents.md`.
    const pieces = (source.fields.path ?? '').split(skillName(from));
    const candidates = pieces.slice(1).map((_, at) => {
      const [before, after] = [pieces.slice(0, at + 1), pieces.slice(at + 1)].map((some) => some.join(skillName(from)));
      return before + skillName(to) + after;
    });
    const [path] = [...wanted].find(([, piece]) => candidates.includes(piece.path)) ?? [];
    const change = path === undefined ? undefined : planFile(path, [arriving(source, path, 'file')]);
    // A file that is there already takes nothing, unless a run that was killed wrote it.
    return change && (!change.before || change.action === 'unchanged') && changes.set(change.path, change);
  });
  return { changes, emptied };
}

/** Beside Claude Code, 0.1.0 had Copilot use the agents in `.claude`. Its own start from those, if they merge. */
export function copyEdits(
  leaving: readonly Found[],
  wanted: ReadonlyMap<string, Wanted>,
  planFile: PlanFile,
): Map<string, Change> {
  const changes = [...wanted].flatMap(([path, { path: name, fields }]) => {
    const shared = name.replace(/^\.github\/(agents\/.*)\.agent\.md$/, '.claude/$1.md');
    const source = leaving.find((one) => one.edited && one.fields.path === shared && one.fields.hosts === fields.hosts);
    return source && shared !== name ? [planFile(path, [arriving(source, path, 'file')])] : [];
  });
  return new Map(changes.filter(({ action }) => action === 'create').map((change) => [change.path, change]));
}

/** With other fields than the new place needs, so that it cannot pass for being there already. */
function arriving(source: Found, path: string, kind: Found['kind']): Found {
  return { ...source, path, kind, fields: { ...source.fields, hosts: '' } };
}

/** And not an import of it, or one domain. */
function heldSameText({ id, kind, text, fields }: Found, holder: Wanted): boolean {
  if (!sameName(id, holder.id) || fields.as !== holder.fields.as) return false;
  return kind === 'block' ? !text.startsWith('@') : basename(fields.path ?? '').split('.')[0] === skillName(id);
}
