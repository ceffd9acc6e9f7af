import * as z from 'zod/mini';
import { UsageError } from '../../base/errors.js';

export const FIGURES = {
  turns: { label: 'Turns', meaning: 'until the first useful reply', least: 1, most: 999 },
  adherence: { label: 'Adherence', meaning: '1-5, to the persona and protocol', least: 1, most: 5 },
  clarity: { label: 'Clarity', meaning: '1-5, of its explanations', least: 1, most: 5 },
  interventions: { label: 'Interventions', meaning: 'times you had to correct it', least: 0, most: 999 },
} as const;

export type Figure = keyof typeof FIGURES;

export const FIGURE_KEYS = Object.keys(FIGURES) as Figure[];
export const REQUIRED_FIELDS = [...FIGURE_KEYS, 'result'] as const;
export const SCORE_FIELDS = [...REQUIRED_FIELDS, 'task', 'note'] as const;

export type ScoreField = (typeof SCORE_FIELDS)[number];
/** Scores as they were typed, in flags or in the wizard. */
export type TypedScores = Readonly<Partial<Record<ScoreField, string>>>;

const MAX_TEXT_LENGTH = { task: 200, note: 100_000 } as const;

const figure = (key: Figure): z.ZodMiniNumberFormat =>
  z.int().check(z.gte(FIGURES[key].least), z.lte(FIGURES[key].most));

export const scoresSchema = z.object({
  task: z.optional(z.string()),
  turns: figure('turns'),
  adherence: figure('adherence'),
  clarity: figure('clarity'),
  interventions: figure('interventions'),
  result: z.enum(['pass', 'fail']),
  note: z.optional(z.string()),
});

export type Scores = z.output<typeof scoresSchema>;

/** What is wrong with a typed value, worded to follow the field's name. */
export function fieldProblem(field: ScoreField, typed = ''): string | undefined {
  const text = typed.trim();
  if (field === 'task' || field === 'note')
    return text.length > MAX_TEXT_LENGTH[field] ? `must be at most ${MAX_TEXT_LENGTH[field]} characters.` : undefined;
  const given = text === '' ? '.' : `, not "${text.slice(0, 20)}".`;
  if (field === 'result') return /^(p|pass|f|fail)$/i.test(text) ? undefined : `must be pass or fail${given}`;
  const { least, most } = FIGURES[field];
  const isInRange = /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most;
  return isInRange ? undefined : `must be a whole number from ${least} to ${most}${given}`;
}

export function assertInRange(typed: TypedScores): void {
  const problems = SCORE_FIELDS.flatMap((field) => {
    const problem = typed[field] === undefined ? undefined : fieldProblem(field, typed[field]);
    return problem ? `--${field} ${problem}` : [];
  });
  if (problems.length > 0) throw new UsageError(problems.join('\n'));
}

/** For values that `fieldProblem` has passed. */
export function toScores(typed: TypedScores): Scores {
  return z.parse(scoresSchema, {
    ...Object.fromEntries(FIGURE_KEYS.map((key) => [key, Number(typed[key])])),
    task: typed.task?.trim() || undefined,
    result: /^\s*p/i.test(typed.result ?? '') ? 'pass' : 'fail',
    note: typed.note?.trim() || undefined,
  });
}

export function describeScores({ result, turns, adherence, clarity, interventions }: Scores): string {
  return `${result}, turns ${turns}, adherence ${adherence}, clarity ${clarity}, interventions ${interventions}`;
}

type Scored = Scores & { readonly subject?: { readonly kind: string } };

/** Positive when `a` is the better, negative when `b` is, and 0 for a tie. */
export function compareScores(a: Scored, b: Scored): number {
  // With no framework there is nothing to adhere to, so that figure would only favour the other side.
  const adherence = [a, b].some(({ subject }) => subject?.kind === 'none') ? 0 : a.adherence - b.adherence;
  return (
    Number(a.result === 'pass') - Number(b.result === 'pass') ||
    b.interventions - a.interventions ||
    adherence + a.clarity - b.clarity ||
    b.turns - a.turns
  );
}
