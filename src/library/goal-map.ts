import * as z from 'zod/mini';
import { didYouMean, nearest } from '../base/did-you-mean.js';
import { UsageError, UserError } from '../base/errors.js';
import { onFirstUse } from '../base/memoize.js';
import { foldName, oneLine } from '../base/words.js';
import { type JsonSource, parseJson } from '../formats/json.js';
import { type FieldPath, isRecord } from '../formats/located-source.js';
import { oneOrMany, readShape } from '../formats/read-schema.js';
import { type Kind, parseReferenceOfKind, referenceText } from './component-id.js';
import { parseOnce } from './parsed-ahead.js';

/** The key under which a goal or a recipe lists each kind. */
export const FIELD_OF_KIND = {
  personas: 'persona',
  protocols: 'protocol',
  constraints: 'constraints',
  domains: 'domains',
} as const satisfies Record<Kind, string>;

export function namesOfKind(kind: Kind): z.ZodMiniType<string[]> {
  return oneOrMany(referenceText((text) => parseReferenceOfKind(text, kind)));
}

export const goalSchema = z.object({
  description: z.string(),
  persona: namesOfKind('personas'),
  protocol: namesOfKind('protocols'),
  constraints: z.optional(namesOfKind('constraints')),
  domains: z.optional(namesOfKind('domains')),
});

/** A goal as the goal map has it. Recipes and packs carry it without the phrases. */
export const goalEntrySchema = onFirstUse(() => z.extend(goalSchema, { solves: z.optional(oneOrMany(z.string())) }));

const goalMapSchema = onFirstUse(() => z.record(z.string(), z.record(z.string(), goalEntrySchema())));

export const EXTENDS = { key: '$extends', value: 'built-in' } as const;

export type GoalDefinition = z.output<typeof goalSchema>;

export interface Goal extends z.output<ReturnType<typeof goalEntrySchema>> {
  readonly id: string;
  /** From 1, in file order, after any that the file extends. Those of sources start at the next hundred. */
  readonly number: number;
  readonly category: string;
}

export interface GoalMap {
  readonly path: string;
  readonly goals: readonly Goal[];
  /** Those of the goals that come through `$extends` or from a source, and are not in the file. */
  readonly inherited: readonly Goal[];
  readonly warnings: readonly string[];
  /** `file:line` of a goal or one of its fields. */
  locate(goal: Goal, ...field: FieldPath): string;
  /** Its `solves`, or else those of the built-in goal with its id, which a copy of an earlier map lacks. */
  phrasesOf(goal: Goal): readonly string[];
}

export function parseGoalMap(text: string, path: string, label: string, builtIn?: () => GoalMap): GoalMap {
  const source = parseJson(text, label);
  const base = takeExtends(source) ? builtIn?.() : undefined;
  const { own, warnings } = readGoals(source);
  const goals = new Map(base?.goals.map((goal) => [foldName(goal.id), goal]));
  for (const [key, goal] of own) {
    // An override takes the place of the built-in goal.
    const { number, category } = goals.get(key) ?? { number: goals.size + 1, category: goal.category };
    goals.set(key, { ...goal, number, category });
  }
  if (goals.size === 0) throw new UserError(`${label}:1: it has no goals.`, 'Delete it to use the built-in goals.');
  return {
    path,
    goals: [...goals.values()],
    inherited: base?.goals.filter(({ id }) => !own.has(foldName(id))) ?? [],
    warnings,
    locate(goal, ...field) {
      const written = own.get(foldName(goal.id));
      return base && !written
        ? base.locate(goal, ...field)
        : source.locate([written?.category ?? '', goal.id, ...field]);
    },
    phrasesOf: ({ id, solves }) =>
      solves ?? builtIn?.().goals.find((goal) => foldName(goal.id) === foldName(id))?.solves ?? [],
  };
}

export function parseBuiltInGoalMap(text: string, path: string, label: string): GoalMap {
  let parsed: GoalMap | undefined;
  const parse = (): GoalMap => {
    parsed ??= parseGoalMap(text, path, label);
    return parsed;
  };
  return {
    ...parseOnce(text, () => ({ ...parse(), path: '' })),
    path,
    locate: (...at) => parse().locate(...at),
    phrasesOf: ({ solves = [] }) => solves,
  };
}

/**
 * `base` with goals of other maps after its own. One whose id is taken is left out. Each is numbered by its `place`
 * past the next hundred, so that it keeps its number when other goals come and go.
 */
export function withMoreGoals(base: GoalMap, more: readonly { goal: Goal; from: GoalMap; place: number }[]): GoalMap {
  const start = Math.ceil(base.goals.length / 100) * 100;
  const taken = new Set(base.goals.map(({ id }) => foldName(id)));
  const origins = new Map<string, GoalMap>();
  const added: Goal[] = [];
  for (const { goal, from, place } of more) {
    if (taken.has(foldName(goal.id))) continue;
    taken.add(foldName(goal.id));
    origins.set(goal.id, from);
    added.push({ ...goal, number: start + place });
  }
  return {
    ...base,
    goals: [...base.goals, ...added],
    inherited: [...base.inherited, ...added],
    locate: (goal, ...field) => (origins.get(goal.id) ?? base).locate(goal, ...field),
  };
}

/** Whether the file extends the built-in goals. Only its categories are left in `source`. */
function takeExtends({ value: written, locate }: JsonSource): boolean {
  if (!isRecord(written)) return false;
  delete written.$schema;
  const key = Object.keys(written).find((name) => !isRecord(written[name]) && nearest(name, [EXTENDS.key]));
  if (key === undefined) return false;
  if (foldName(key) !== EXTENDS.key || foldName(String(written[key])) !== foldName(EXTENDS.value)) {
    const hint = `Write "${EXTENDS.key}": "${EXTENDS.value}".`;
    throw new UserError(`${locate([key])}: ${key}: a goal map can extend only the built-in one.`, hint);
  }
  return delete written[key];
}

/** The file's own goals in file order, by folded id. */
function readGoals(source: JsonSource): { own: Map<string, Omit<Goal, 'number'>>; warnings: readonly string[] } {
  const { value: categories, warnings } = readShape(goalMapSchema(), source);
  const written = source.value as Record<string, unknown>;
  const own = new Map<string, Omit<Goal, 'number'>>();
  for (const category of source.keysOf(written)) {
    for (const id of source.keysOf(written[category])) {
      const definition = categories[category]?.[id];
      if (!definition) continue;
      const first = own.get(foldName(id));
      if (first) {
        const where = source.locate([first.category, first.id]);
        throw new UserError(`${source.locate([category, id])}: duplicate goal id ${id}; it is also at ${where}.`);
      }
      own.set(foldName(id), { ...definition, description: oneLine(definition.description), id, category });
    }
  }
  return { own, warnings };
}

/** By id, in any letter case, or by number. */
export function findGoal({ goals }: GoalMap, typed: string): Goal {
  const wanted = foldName(typed);
  const byNumber = /^\d+$/.test(wanted) ? goals.find(({ number }) => number === Number(wanted)) : undefined;
  const goal = goals.find(({ id }) => foldName(id) === wanted) ?? byNumber;
  if (goal) return goal;
  const ids = goals.map(({ id }) => id);
  const inRow = goals.filter(({ number }, at) => number === at + 1).length;
  const range = `1 to ${inRow}${inRow < goals.length ? `, and from ${goals[inRow]?.number}` : ''}`;
  const hint = didYouMean(typed, ids) ?? `Goals are numbered ${range}. See: forgent-wizard list goals`;
  throw new UsageError(`Unknown goal "${typed}".`, hint);
}
