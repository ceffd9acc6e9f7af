import * as z from 'zod/mini';
import { didYouMean } from '../base/did-you-mean.js';
import { UsageError, UserError } from '../base/errors.js';
import { foldName, oneLine } from '../base/words.js';
import { parseJson } from '../formats/json.js';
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

const goalMapSchema = z.record(z.string(), z.record(z.string(), goalSchema));

export type GoalDefinition = z.output<typeof goalSchema>;

export interface Goal extends GoalDefinition {
  readonly id: string;
  /** From 1, in file order. */
  readonly number: number;
  readonly category: string;
}

export interface GoalMap {
  readonly path: string;
  readonly goals: readonly Goal[];
  readonly warnings: readonly string[];
  /** `file:line` of a goal or one of its fields. */
  locate(goal: Goal, ...field: FieldPath): string;
}

export function parseGoalMap(text: string, path: string, label: string): GoalMap {
  const source = parseJson(text, label);
  const written = source.value as Record<string, unknown>;
  if (isRecord(written)) delete written.$schema;
  const { value: categories, warnings } = readShape(goalMapSchema, source);
  const goals = new Map<string, Goal>();
  for (const category of source.keysOf(written)) {
    for (const id of source.keysOf(written[category])) {
      const definition = categories[category]?.[id];
      if (!definition) continue;
      const first = goals.get(foldName(id));
      if (first) {
        const where = source.locate([first.category, first.id]);
        throw new UserError(`${source.locate([category, id])}: duplicate goal id ${id}; it is also at ${where}.`);
      }
      const description = oneLine(definition.description);
      goals.set(foldName(id), { ...definition, description, id, category, number: goals.size + 1 });
    }
  }
  if (goals.size === 0) throw new UserError(`${label}:1: it has no goals.`, 'Delete it to use the built-in goals.');
  return {
    path,
    goals: [...goals.values()],
    warnings,
    locate: (goal, ...field) => source.locate([goal.category, goal.id, ...field]),
  };
}

export function parseBuiltInGoalMap(text: string, path: string, label: string): GoalMap {
  let parsed: GoalMap | undefined;
  const parse = (): GoalMap => {
    parsed ??= parseGoalMap(text, path, label);
    return parsed;
  };
  return { ...parseOnce(text, () => ({ ...parse(), path: '' })), path, locate: (...at) => parse().locate(...at) };
}

/** By id, in any letter case, or by number. */
export function findGoal({ goals }: GoalMap, typed: string): Goal {
  const wanted = foldName(typed);
  const byNumber = /^\d+$/.test(wanted) ? goals[Number(wanted) - 1] : undefined;
  const goal = goals.find(({ id }) => foldName(id) === wanted) ?? byNumber;
  if (goal) return goal;
  const ids = goals.map(({ id }) => id);
  const hint = didYouMean(typed, ids) ?? `Goals are numbered 1 to ${goals.length}. See: forgent-wizard list goals`;
  throw new UsageError(`Unknown goal "${typed}".`, hint);
}
