// Runs detection for a workspace, and puts what it found into a recipe.
import { relative } from 'node:path';
import { type Detection, detectProject } from '../../detect/detect.js';
import { originOf, type ProjectFacts, sourceOf, withoutLeftovers } from '../../detect/facts.js';
import { packageAround } from '../../detect/files/package-around.js';
import { portablePath } from '../../disk/paths.js';
import { hasTag } from '../../library/component.js';
import { parseReference } from '../../library/component-id.js';
import { shellQuote } from '../../system/shell-quote.js';
import { enclosingRepository, type Workspace } from '../../workspace/workspace.js';
import type { Composition } from '../compose/compose.js';
import type { Recipe } from './recipe.js';
import type { RecipeChanges } from './recipe-changes.js';
import { excludedIds, goalOf, resolveRecipe } from './selection.js';

/** Goals about careers, talks and ideas gain nothing from the repository. */
export function isTechnical({ goal, members }: Pick<Composition, 'goal' | 'members'>): boolean {
  const isConceptual = members.some(
    ({ kind, component }) => kind === 'protocols' && component && hasTag(component, 'conceptual'),
  );
  return !isConceptual && !/strateg/i.test(goal.category);
}

/** `isNamed`: the user chose the workspace with `-C`, so the current folder says nothing about what they mean. */
export function detectIn({ root, outputFolder, library }: Workspace, isNamed: boolean): Detection {
  const ignore = [outputFolder, ...library.layers.map(({ folder }) => folder)].filter((folder) => folder !== root);
  const top = enclosingRepository(root) ?? root;
  const part = (isNamed ? undefined : packageAround(process.cwd(), root)) ?? root;
  const detection = detectProject(top, { ignore, part, from: root });
  if (part === top) return detection;
  const whole = shellQuote(relative(process.cwd(), top) || '.');
  const note = `Only ${portablePath(top, part)}/ is described. For the whole repository, use -C ${whole}`;
  return { ...detection, notes: [note, ...detection.notes] };
}

export function describeDetection({ facts }: Detection): string {
  const { languages = [], frameworks = [], tools = [], commands = {} } = facts;
  const found = [
    [...languages, ...frameworks, ...tools].join(', '),
    ...Object.entries(commands).map(([purpose, run]) => `  ${purpose}: ${run}  (${originOf(facts, run)})`),
  ];
  return found.some(Boolean)
    ? `Detected ${found.join('\n')}`
    : 'Detected nothing: the workspace has no source or manifest that is known here.';
}

/**
 * `recipe` is the stored one with `changes` made. A detected domain that the user has left out stays out. With
 * `onKept`, what they may have corrected stays too, and it hears of each such fact that differs.
 */
export function withDetection(
  workspace: Workspace,
  recipe: Recipe,
  changes: RecipeChanges,
  { facts, domains }: Detection,
  onKept?: (message: string) => void,
): RecipeChanges {
  const excluded = excludedIds(recipe);
  const listed = new Set(recipe.domains?.map((text) => parseReference(text, 'domains').name));
  const wantsDomains = isTechnical({ goal: goalOf(workspace, recipe), ...resolveRecipe(workspace, recipe) });
  const proposed = domains.filter((name) => wantsDomains && !excluded.has(`domains/${name}`) && !listed.has(name));
  const project = onKept && recipe.project ? keepingOwn(recipe.project, facts, onKept) : facts;
  return { ...changes, project, domains: [...proposed, ...(changes.domains ?? [])] };
}

function keepingOwn(own: ProjectFacts, found: ProjectFacts, onKept: (message: string) => void): ProjectFacts {
  // A command that still has its source is as we detected it, so it follows the repository.
  const written = Object.entries(own.commands ?? {}).filter(([, run]) => !sourceOf(own, run));
  for (const [purpose, run] of written) {
    const detected = found.commands?.[purpose] ?? run;
    if (detected !== run) onKept(`Kept the recipe's ${purpose} command, ${run}. Pass --force to take ${detected}.`);
  }
  const [first, detected = first] = [own.languages?.[0], found.languages?.[0]];
  if (first && first !== detected) onKept(`Kept ${first} as the first language. Pass --force to take ${detected}.`);
  const united = (key: 'languages' | 'frameworks' | 'tools'): string[] => [
    ...new Set([...(own[key] ?? []), ...(found[key] ?? [])]),
  ];
  // These keep their places in the list.
  const staying = Object.entries(own.commands ?? {}).filter(
    ([purpose, run]) => found.commands?.[purpose] || !sourceOf(own, run),
  );
  // 0.1.0 stored no sources, so there a command without one need not be the user's.
  const isTheirs = (run: string): boolean => own.sources !== undefined && written.some(([, line]) => line === run);
  return withoutLeftovers({
    name: own.name ?? found.name,
    languages: united('languages'),
    frameworks: united('frameworks'),
    tools: united('tools'),
    commands: { ...Object.fromEntries(staying), ...found.commands, ...Object.fromEntries(written) },
    sources: Object.fromEntries(Object.entries(found.sources ?? {}).filter(([run]) => !isTheirs(run))),
    likely: found.likely?.filter((run) => !isTheirs(run)),
  });
}
