// What a model wrote for one framework. Every key, and every item of a list, can be left out by itself.
import * as z from 'zod/mini';
import { hashText } from '../../base/hash.js';
import { oneOrMany } from '../../formats/read-schema.js';
import { parseReference } from '../../library/component-id.js';
import { namesOfKind } from '../../library/goal-map.js';
import { type Pace, paceSchema } from '../../library/pace.js';

const text = z.optional(z.string());
const texts = z.optional(oneOrMany(z.string()));

const modeSchema = z.object({
  name: z.string(),
  when: text,
  pace: z.optional(paceSchema),
  protocol: z.optional(namesOfKind('protocols')),
  steps: texts,
  opening: text,
  done: texts,
});

const moduleSchema = z.object({ title: z.string(), aim: text, exercise: text, questions: texts, check: text });

export const tailoredSchema = z.object({
  title: text,
  opening: text,
  role: text,
  voice: text,
  rules: texts,
  level: text,
  pitfalls: texts,
  application: text,
  examples: texts,
  /** These two, and the protocols of the modes, stand in for the goal's. */
  persona: z.optional(namesOfKind('personas')),
  constraints: z.optional(namesOfKind('constraints')),
  modes: z.optional(z.array(modeSchema)),
  slots: texts,
  syllabus: z.optional(z.array(moduleSchema)),
  model: text,
  /** A hash of what the model was shown, to tell when the passages are out of date. */
  basis: text,
  /** A hash of the `about` that the rules and modes were made of. */
  covers: text,
});

export type Tailored = z.output<typeof tailoredSchema>;
export type Mode = z.output<typeof modeSchema>;
export type Module = z.output<typeof moduleSchema>;

interface Answers {
  readonly about?: string | undefined;
  readonly protocol?: readonly string[] | undefined;
  readonly pace?: Pace | undefined;
  readonly tailored?: Tailored | undefined;
}

export function hashOfWords(about: string): string {
  return hashText(about.trim());
}

/** Whether rules or modes stand for the user's words as they are now, so that quoting them would say it twice. */
export function coversWords(answers: Answers): boolean {
  const { about, tailored: { rules = [], modes = [], covers } = {} } = answers;
  // A mode that is set aside may hold a wish that stands nowhere else.
  if (!about || rules.length + modes.length === 0 || modesOf(answers).length < modes.length) return false;
  return covers === hashOfWords(about);
}

/** For a change of goal, whose own components then apply. */
export function withoutPicks(tailored: Tailored | undefined): Tailored | undefined {
  return tailored && { ...tailored, persona: undefined, constraints: undefined, modes: undefined, covers: undefined };
}

export function protocolIdsOf({ protocol = [] }: Pick<Answers, 'protocol'>): string[] {
  return protocol.map((name) => parseReference(name, 'protocols').id);
}

/** The modes as far as the recipe's own `protocol` and `pace` allow. A first move written for another pace goes. */
export function modesOf({ tailored, protocol, pace }: Answers): Mode[] {
  const chosen = protocol && protocolIdsOf({ protocol });
  return (tailored?.modes ?? [])
    .filter((mode) => !chosen || protocolIdsOf(mode).some((id) => chosen.includes(id)))
    .map((mode) => (pace && pace !== mode.pace ? { ...mode, pace, opening: undefined } : mode));
}
