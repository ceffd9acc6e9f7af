import { oneLine } from '../base/words.js';
import { type Composition, compose } from '../framework/compose/compose.js';
import { ownDocuments } from '../framework/recipe/recipe.js';
import { orAbsent } from '../framework/recipe/recipe-changes.js';
import { isOwnWords } from '../framework/recipe/selection.js';
import { hashOfWords, type Mode, type Tailored } from '../framework/recipe/tailored.js';
import type { Component } from '../library/component.js';
import type { Kind } from '../library/component-id.js';
import type { CallOptions, Message, Model } from '../llm/model.js';
import { askFor } from '../llm/shape/ask.js';
import type { Workspace } from '../workspace/workspace.js';
import { MAX_PART_LENGTH, partsText, projectNotes } from './tailor-material.js';
import {
  NEED_INSTRUCTIONS,
  type NeedReply,
  needShape,
  OWN_PROMPT_NOTE,
  QUESTIONS_INSTRUCTIONS,
  QUESTIONS_SHAPE,
} from './tailor-need-prompt.js';
import { knownNames, offeredParts, withBuildablePicks } from './tailor-picks.js';

const MOST = { questions: 3, modes: 2, personas: 1 };

function tagged(tag: string, text: string | undefined): string {
  return text ? `<${tag}>\n${text}\n</${tag}>` : '';
}

function conversation(instructions: string, ...blocks: (string | false | undefined)[]): Message[] {
  return [
    { role: 'system', content: instructions },
    { role: 'user', content: blocks.filter(Boolean).join('\n\n') },
  ];
}

function needText({ recipe }: Composition): string {
  return [tagged('description', recipe.about), tagged('project_notes', projectNotes(recipe))].join('\n\n').trim();
}

function offerText({ id, meta, parts }: Component): string {
  return `## ${id}${meta.pace ? ` (${meta.pace})` : ''}\n${(parts.instruction ?? '').trim().slice(0, MAX_PART_LENGTH)}`;
}

export async function questionsOn(model: Model, composition: Composition, options?: CallOptions): Promise<string[]> {
  const messages = conversation(QUESTIONS_INSTRUCTIONS, needText(composition));
  const { value } = await askFor(model, QUESTIONS_SHAPE, messages, options);
  return (value.questions ?? []).slice(0, MOST.questions).map(oneLine);
}

/** `plain` has no tailoring yet. */
export async function tailorToNeed(
  model: Model,
  workspace: Workspace,
  plain: Composition,
  options?: CallOptions,
): Promise<Tailored> {
  const { name, recipe } = plain;
  const isOwn = ownDocuments(recipe) !== undefined;
  const chosen = compose(workspace, name, { ...recipe, tailored: { persona: [], constraints: [] } });
  const fixed = chosen.passages.filter(({ kind }) => kind !== 'protocols' || recipe.protocol);
  const offered = isOwn ? [] : offeredParts(workspace, plain).filter(({ id }) => !fixed.some((one) => one.id === id));
  const fixedText = partsText(recipe, fixed);
  const messages = conversation(
    NEED_INSTRUCTIONS,
    needText(plain),
    !isOwn &&
      !isOwnWords(recipe) &&
      `It is filed under this goal, which may fit only in part: ${plain.goal.description}`,
    recipe.pace && `I have set the pace of every mode: ${recipe.pace}.`,
    recipe.protocol && 'I have chosen the protocols. A mode must name one of the fixed ones.',
    isOwn && OWN_PROMPT_NOTE,
    tagged('fixed', fixedText),
    tagged('library', offered.map(offerText).join('\n\n')),
  );
  const answer = await askFor(model, needShape(`${needText(plain)}\n${fixedText}`), messages, options);
  const pieces = piecesFrom(workspace, answer.value);
  return withBuildablePicks(workspace, plain, {
    ...pieces,
    ...(isOwn && { title: undefined, persona: undefined, constraints: undefined }),
    model: answer.model,
    covers: pieces.rules || pieces.modes ? hashOfWords(recipe.about ?? '') : undefined,
  });
}

function piecesFrom(workspace: Workspace, reply: NeedReply): Tailored {
  /** The goal's parts give way to an empty choice only where the model wrote something in their place. */
  const picked = (kind: Kind, picks: readonly string[] | undefined, isReplaced: boolean): string[] | undefined =>
    orAbsent(knownNames(workspace, kind, picks ?? [])) ?? (isReplaced ? [] : undefined);
  const modes = (reply.modes ?? []).map(
    (mode): Mode => ({
      ...mode,
      protocol: picked('protocols', mode.protocol ? [mode.protocol] : [], false),
      steps: orAbsent(mode.steps),
      done: orAbsent(mode.done),
    }),
  );
  return {
    ...reply,
    rules: orAbsent(reply.rules),
    pitfalls: orAbsent(reply.pitfalls),
    persona: picked('personas', reply.persona, reply.role !== undefined)?.slice(0, MOST.personas),
    constraints: picked('constraints', reply.constraints, reply.constraints !== undefined && !!reply.rules?.length),
    modes: orAbsent(modes.filter(({ protocol, steps }) => protocol || steps).slice(0, MOST.modes)),
    slots: orAbsent(reply.slots?.map(({ label, hint }) => (hint ? `${label} (${hint})` : label))),
    syllabus: orAbsent(reply.syllabus),
  };
}
