import { withFrontMatter } from '../formats/front-matter.js';
import type { Component } from '../library/component.js';
import { type Kind, singular } from '../library/component-id.js';
import type { Message } from '../llm/model.js';

export interface ComponentBrief {
  readonly kind: Kind;
  readonly name: string;
  readonly description: string;
  /** The purpose of the goal that needs it. */
  readonly goal: string | undefined;
  readonly neighbours: readonly Component[];
  readonly example: Component | undefined;
}

const KIND_RULES: Record<Kind, string> = {
  personas:
    'A persona has 100 to 200 words. Open with its stance in one sentence. Follow with four to six habits as a list, each with a bold lead-in; one of them says what it leaves alone.',
  protocols:
    'A protocol has 120 to 280 words, in numbered steps. It says where to stop and wait, and what to do when the evidence does not fit or the work is stuck. It has to work both in a chat, where I run things, and in an agent with tools.',
  constraints:
    'A constraint has 30 to 90 words: the rule, why it exists, and what to do instead when it blocks the task.',
  domains:
    'A domain has 80 to 180 words, as a list. It holds only the things that a capable model gets wrong in that technology.',
};

const FIELD_RULES = {
  title: 'title (two to four words)',
  description: 'description (one line)',
  inputs: 'inputs (a list of two to four short labels for what I must supply)',
  done: 'done (a list of checks that say the work is finished)',
  opening: 'opening (your first move, in one sentence)',
} as const;

const MAX_NEIGHBOURS = 6;
const MAX_NEIGHBOUR_LENGTH = 1500;

/** The only front matter that a model is asked for, and so the only that it may set. */
export function askedFields(kind: Kind): (keyof typeof FIELD_RULES)[] {
  return kind === 'protocols' ? ['title', 'description', 'inputs', 'done', 'opening'] : ['title', 'description'];
}

export function writingRules(kind: Kind): string {
  return [
    'You write one reusable part of a prompt, which an engineer will give to a language model.',
    'Address that model as "you" and the engineer as "I". Use plain words, with no praise and no capitals for emphasis.',
    'Make each line a behaviour that someone reading a transcript could tick or cross, the most important first. Give a reason where it helps the model with cases that you did not name.',
    KIND_RULES[kind],
  ].join('\n');
}

export function componentMessages({ kind, name, description, goal, neighbours, example }: ComponentBrief): Message[] {
  const fields = askedFields(kind);
  const format = `Reply with the file alone, with no greeting and no code fence: YAML front matter between two lines of ---, then the text. The front matter has only ${fields.map((field) => FIELD_RULES[field]).join(', ')}. Put its values in double quotes.`;
  const beside = neighbours
    .slice(0, MAX_NEIGHBOURS)
    .map(({ id, parts }) => `<part id="${id}">\n${parts.instruction.slice(0, MAX_NEIGHBOUR_LENGTH)}\n</part>`);
  const sample =
    example &&
    withFrontMatter(Object.fromEntries(fields.map((field) => [field, example.meta[field]])), example.parts.instruction);
  const request = [
    `Write the ${singular(kind)} named ${name}.\nWhat it is for: ${description}`,
    goal && `It serves this goal: ${goal}`,
    beside.length > 0 &&
      `It will stand beside these parts. Fit in with them; do not repeat or contradict them.\n${beside.join('\n')}`,
    sample && `An example of the form, on another subject. Take none of its sentences.\n<example>\n${sample}</example>`,
  ];
  return [
    { role: 'system', content: `${writingRules(kind)}\n${format}` },
    { role: 'user', content: request.filter(Boolean).join('\n\n') },
  ];
}

export function remarkMessages(draft: string, remark: string): Message[] {
  return [
    { role: 'assistant', content: draft },
    { role: 'user', content: `Write the whole file again, with this change: ${remark}` },
  ];
}
