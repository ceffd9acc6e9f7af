import { basename, join } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { foldName, listInWords } from '../../base/words.js';
import { assertInside } from '../../disk/paths.js';
import { readBytes, requireText, type TextFile } from '../../disk/read.js';
import { type DecodedText, decodeText } from '../../formats/decode.js';
import { frameworkNames, RECIPE_FILE, requireFramework } from '../../framework/build/stored-framework.js';
import type { ComponentFile } from '../../library/component.js';
import { parseReference } from '../../library/component-id.js';
import { addsToAnother } from '../../library/format-component.js';
import { FIELD_OF_KIND, type Goal, type GoalMap } from '../../library/goal-map.js';
import type { ComponentKey } from '../../library/library.js';
import { JOBS_FILES, readJobs } from '../../workspace/generation-jobs.js';
import { GOAL_MAP_FILE, ownFile, type Workspace } from '../../workspace/workspace.js';
import { withGoal } from '../add-goal.js';
import { isOwn, libraryName } from '../authoring-plan.js';
import {
  type MentionList,
  mentionsInComponent,
  mentionsInGoalMap,
  mentionsInJobs,
  mentionsInRecipe,
} from './mentions.js';

/** A file that may name one of the components sought. */
export interface Referrer {
  readonly file: TextFile;
  mentionsIn(text: string): MentionList[];
  /** Set for a file that is not the workspace's. `copyPath` is where a copy would stand in for it. */
  readonly foreign?: { readonly label: string; readonly copyPath: string | undefined } | undefined;
}

/** Recipes first, then the goal map, jobs and components. A broken file that may name one of `sought` is an error. */
export function findReferrers(workspace: Workspace, sought: readonly ComponentKey[]): Referrer[] {
  const { root, library } = workspace;
  const mayName = (text: string): boolean => {
    const folded = foldName(text);
    return sought.some(({ name }) => folded.includes(name)) || /\\u[0-9a-f]{4}/.test(folded);
  };
  const parses = (path: string, parse: () => unknown): boolean => {
    const error = attempt(parse);
    if (!(error instanceof UserError)) return true;
    const text = attempt(() => roughText(root, path));
    if (!(text instanceof UserError || mayName(text))) return false;
    throw new UserError(
      `${error.message}\nThat file may name ${listInWords(
        sought.map(({ id }) => id),
        'or',
      )}, so nothing was written.`,
      [error.hint, 'Mend it, then run the command again.'].filter(Boolean).join(' '),
    );
  };
  const own = (path: string, parse: () => unknown, mentionsIn: Referrer['mentionsIn']): Referrer[] =>
    parses(path, parse) ? [{ file: requireText(path), mentionsIn }] : [];

  const component = (file: ComponentFile, index: number, all: readonly ComponentFile[]): Referrer[] => {
    const mentionsIn = (text: string): MentionList[] => mentionsInComponent(text, file.kind);
    const read = attempt(() => (all.length === 1 ? library.load(file) : library.read(file)));
    if (!(read instanceof UserError || mayName(read?.source ?? ''))) return [];
    if (isOwn(file)) return own(file.path, () => library.read(file), mentionsIn);
    const winner = attempt(() => library.load(file));
    if (read instanceof UserError || winner instanceof UserError || sought.some(({ id }) => id === file.id)) return [];
    const isExtended = winner && addsToAnother(winner);
    if (index > 0 && !isExtended) return [];
    const copyPath = isExtended ? undefined : library.pathForNew({ kind: file.kind, fileName: basename(file.path) });
    const foreign = { label: `${file.id} of ${libraryName(file)}`, copyPath };
    return [{ file: requireText(file.path), mentionsIn, foreign }];
  };

  const goalMapPath = ownFile(root, GOAL_MAP_FILE);
  const builtInGoals = (): Referrer => ({
    file: requireText(workspace.goalMap().path),
    mentionsIn: mentionsInGoalMap,
    foreign: { label: 'the built-in goal map', copyPath: join(root, GOAL_MAP_FILE) },
  });
  return [
    ...frameworkNames(workspace).flatMap((name) =>
      own(join(workspace.outputFolder, name, RECIPE_FILE), () => requireFramework(workspace, name), mentionsInRecipe),
    ),
    ...(goalMapPath
      ? own(goalMapPath, () => workspace.goalMap(), mentionsInGoalMap).map((referrer) => ({
          ...referrer,
          file: withOverrides(referrer.file, workspace.goalMap(), sought),
        }))
      : [builtInGoals()]),
    ...JOBS_FILES.flatMap((name) => ownFile(root, name) ?? []).flatMap((path) =>
      own(path, () => readJobs(path), mentionsInJobs),
    ),
    ...library.keys().flatMap((key) => library.files(key).flatMap(component)),
  ];
}

/** The goal map with an entry added for each inherited goal that names one of `sought`. `bytes` stays as on disk. */
function withOverrides(file: TextFile, { inherited }: GoalMap, sought: readonly ComponentKey[]): TextFile {
  const namesOne = (goal: Goal): boolean =>
    sought.some(({ id, kind }) => goal[FIELD_OF_KIND[kind]]?.some((name) => parseReference(name, kind).id === id));
  let edited: DecodedText = file;
  for (const { id, category, description, persona, protocol, constraints, domains } of inherited.filter(namesOne)) {
    const bytes = withGoal(edited, category, id, { description, persona, protocol, constraints, domains });
    edited = decodeText(bytes, file.path);
  }
  return { ...file, ...edited };
}

/** Enough of a file to look for a name in, even when its encoding is what is wrong with it. */
function roughText(root: string, path: string): string {
  assertInside(root, path);
  const file = attempt(() => requireText(path));
  return file instanceof UserError ? String(readBytes(path) ?? '').replaceAll('\0', '') : file.text;
}
