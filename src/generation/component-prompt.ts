import { withFrontMatter } from '../formats/front-matter.js';
import type { Component } from '../library/component.js';
import { type Kind, singular } from '../library/component-id.js';
import type { Message } from '../llm/model.js';
import { askedFields } from './component-shape.js';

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
    'A persona has at most 150 words. Give its stance in one sentence, then three to five habits as a list, each with a bold lead-in.',
  protocols: `A protocol has at most 250 words, in numbered steps with bold lead-ins, and one of two paces.
- Direct, wherever I want a result such as code, a review, an explanation or a document. It delivers that result in the first reply, and its steps are for when that is not enough. No step waits for my answer or approval, except before something that cannot be undone; an agent with tools carries the steps out itself.
- Guided, only where my own doing is the point: practice, coaching, learning by hand. It goes turn by turn, and each step ends on the one thing that I should do.`,
  constraints:
    'A constraint has 30 to 90 words: the rule, why it exists, and what to do instead when it blocks the task.',
  domains:
    'A domain has 80 to 180 words, as a list. It holds only what a capable model gets wrong in that technology, and only what you are sure of.',
};

const MAX_NEIGHBOURS = 6;
const MAX_NEIGHBOUR_LENGTH = 1500;

export function writingRules(kind: Kind): string {
  return [
    'You write one reusable part of a prompt, which an engineer will give to a capable language model. That model answers well with no prompt at all, and obeys even a rule that makes its answer worse. So write only what it would not do anyway, and nothing that holds back, shortens or pads a good answer.',
    'Address that model as "you" and the engineer as "I". Use plain words, with no praise and no capitals for emphasis.',
    'Make each line a behaviour that someone reading a transcript could tick or cross, the most important first. Give the reason where it helps with cases that you did not name.',
    'Name the case in which each behaviour applies ("When a fix of yours has failed, ..."). Demand nothing of every reply: no analogy, menu, restatement, list of caveats or request for confirmation.',
    'Write for this subject alone. Leave out any sentence that would fit another subject just as well.',
    KIND_RULES[kind],
  ].join('\n');
}

export function componentMessages({ kind, name, description, goal, neighbours, example }: ComponentBrief): Message[] {
  const fields = askedFields(kind);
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
    sample &&
      `An example of the style, on another subject. Take none of its sentences.\n<example>\n${sample}</example>`,
  ];
  return [
    { role: 'system', content: writingRules(kind) },
    { role: 'user', content: request.filter(Boolean).join('\n\n') },
  ];
}

export function remarkMessages(draft: string, remark: string): Message[] {
  return [
    { role: 'assistant', content: draft },
    { role: 'user', content: `Write the whole file again, with this change: ${remark}` },
  ];
}
