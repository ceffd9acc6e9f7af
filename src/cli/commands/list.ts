import type { Command } from 'commander';
import { attempt, UsageError, UserError } from '../../base/errors.js';
import { isWithin, portablePath } from '../../disk/paths.js';
import { frameworkNames, requireFramework } from '../../framework/build/stored-framework.js';
import { compose } from '../../framework/compose/compose.js';
import { relationsOf } from '../../library/boundaries.js';
import { type Component, hasTag } from '../../library/component.js';
import { type Kind, parseKind, parseReference } from '../../library/component-id.js';
import { FIELD_OF_KIND, type Goal } from '../../library/goal-map.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Context, Declare } from '../context.js';
import { parseChoice } from '../options.js';
import { table } from '../table.js';

interface Filters {
  readonly kind?: string;
  readonly tag?: string;
}

const LISTS = { goals: listGoals, components: listComponents, frameworks: listFrameworks };

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('list')
    .description('list goals, components or frameworks')
    .argument('<what>', 'goals, components or frameworks')
    .option('--kind <kind>', 'only components of this kind')
    .option('--tag <tag>', 'only components with this tag');
  const examples = ['list goals', 'list components --kind personas', 'list frameworks --json'];
  declare<Filters>(command, examples, (context, [typed = ''], filters) => {
    const what = parseChoice('list', typed, ['goals', 'components', 'frameworks']);
    if (what !== 'components' && (filters.kind ?? filters.tag))
      throw new UsageError('--kind and --tag filter components only.');
    LISTS[what](context, filters);
  });
}

function listGoals(context: Context): void {
  const workspace = context.syncedWorkspace();
  const { goals, warnings } = workspace.goalMap();
  context.out.warn(...warnings);
  const idsOf = (goal: Goal, kind: Kind): string[] =>
    (goal[FIELD_OF_KIND[kind]] ?? []).map((name) => workspace.library.settle(parseReference(name, kind)).id);
  const entries = goals.map((goal) => ({
    id: goal.id,
    number: goal.number,
    category: goal.category,
    description: goal.description,
    personas: idsOf(goal, 'personas'),
    protocols: idsOf(goal, 'protocols'),
    constraints: idsOf(goal, 'constraints'),
    domains: idsOf(goal, 'domains'),
  }));
  context.out.result(entries, () =>
    table(goals.map(({ number, id, description }) => [String(number).padStart(3), id, description])).flatMap(
      (line, index) => {
        const category = goals[index]?.category ?? '';
        return category === goals[index - 1]?.category ? [line] : [`${index > 0 ? '\n' : ''}${category}`, line];
      },
    ),
  );
}

function componentEntry({ root, library }: Workspace, component: Component) {
  const { id, kind, name, title, summary, meta, path } = component;
  return {
    id,
    kind,
    name,
    title,
    description: summary,
    tags: meta.tags ?? [],
    version: meta.version ?? null,
    stability: meta.stability ?? (meta.replaced_by ? 'deprecated' : null),
    ...(meta.replaced_by && { replacedBy: relationsOf(component, 'replaced_by')[0]?.id }),
    library: component.library,
    path: component.layer === 'shared' || isWithin(root, path) ? portablePath(root, path) : path,
    shadows: library
      .files(component)
      .slice(1)
      .map((file) => file.library),
    generated: meta.origin?.model !== undefined,
    origin: meta.origin ?? null,
  };
}

function listComponents(context: Context, { kind, tag }: Filters): void {
  const workspace = context.syncedWorkspace();
  const { components, broken } = workspace.library.loadAll(kind === undefined ? undefined : parseKind(kind));
  context.out.warn(...broken.map(({ error }) => error.message));
  const entries = components
    .filter((one) => tag === undefined || hasTag(one, tag))
    .map((one) => componentEntry(workspace, one));
  if (entries.length === 0) context.out.note('No component matches.');
  context.out.result(entries, () =>
    table(
      entries.map(({ id, library, shadows, generated, origin, stability, replacedBy, description }) => {
        const marks = [
          generated ? 'generated' : origin?.source && 'imported',
          replacedBy ? `replaced by ${replacedBy}` : stability === 'deprecated' && stability,
          shadows.length > 0 && `shadows ${shadows.join(', ')}`,
        ].filter(Boolean);
        return [id, library, marks.length > 0 ? `[${marks.join('; ')}] ${description}` : description];
      }),
    ),
  );
}

function listFrameworks(context: Context): void {
  const workspace = context.syncedWorkspace();
  const entries = frameworkNames(workspace).flatMap((name) => {
    const stored = attempt(() => requireFramework(workspace, name));
    if (stored instanceof UserError) {
      context.out.warn(stored.message);
      return [];
    }
    const composition = attempt(() => compose(workspace, name, stored.recipe));
    if (composition instanceof UserError) context.out.warn(`${name}: ${composition.message}`);
    const title = composition instanceof UserError ? (stored.recipe.title ?? name) : composition.title;
    return { id: name, goal: stored.recipe.goal, title, path: portablePath(workspace.root, stored.folder) };
  });
  if (entries.length === 0) context.out.note('No frameworks yet. Run forgent-wizard to make one.');
  context.out.result(entries, () => table(entries.map(({ id, goal, title }) => [id, goal, title])));
}
