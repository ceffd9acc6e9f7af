import { assertWritable, isOwn } from '../../authoring/authoring-plan.js';
import { UserError } from '../../base/errors.js';
import { plural } from '../../base/words.js';
import { type Plan, textChange } from '../../disk/plan.js';
import { diffLines } from '../../disk/plan-diff.js';
import { readBytes } from '../../disk/read.js';
import { splitFrontMatter } from '../../formats/front-matter.js';
import { workspacePathOf } from '../../generation/generate.js';
import { type Component, parseComponent, splitParts } from '../../library/component.js';
import { parseReference } from '../../library/component-id.js';
import { joinParts, standaloneText, withFenceClosed } from '../../library/format-component.js';
import type { CallOptions, Model } from '../../llm/model.js';
import { askFor } from '../../llm/shape/ask.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Card } from '../scorecards/scorecard.js';
import { describeScores } from '../scorecards/scores.js';
import { improveMessages } from './improve-prompt.js';
import { revisionShape } from './revision-shape.js';

const MAX_CARDS = 30;
const MAX_NOTE_LENGTH = 2000;

interface Evidence {
  readonly cards: readonly Card[];
  /** Remarks given on the spot. */
  readonly notes: readonly string[];
}

interface Proposal {
  /** Empty when the model changed nothing. */
  readonly diff: readonly string[];
  /** Replacing the workspace's own file is a conflict, so apply it with `force`, which keeps a backup. */
  readonly plan: Plan;
  readonly warnings: readonly string[];
}

function isPoor({ result, adherence, clarity, interventions }: Card): boolean {
  return result === 'fail' || adherence <= 3 || clarity <= 3 || interventions >= 2;
}

/**
 * The poor cards about the component as it now reads: those with a note first, then the newest. They are found by the
 * hash of its text, which outlives a rename; only a card without that hash goes by the id.
 */
export function gatherEvidence(
  { id, kind, hash }: Component,
  all: readonly Card[],
  notes: readonly string[] = [],
): Evidence {
  const poor = all.filter(isPoor);
  const isAboutIt = ([key, built]: [string, string | null]): boolean =>
    built === null ? key === id : built === hash && key.startsWith(`${kind}/`);
  const cards = poor
    .filter(({ subject }) => Object.entries(subject.components).some(isAboutIt))
    .reverse()
    .sort((a, b) => Number(!a.note) - Number(!b.note))
    .slice(0, MAX_CARDS);
  const given = notes.map((note) => note.trim()).filter(Boolean);
  if (cards.length + given.length > 0) return { cards, notes: given };
  const { length } = poor.filter(({ subject }) => Object.hasOwn(subject.components, id));
  const older = length > 0 ? `, only ${plural(length, 'card')} about an older text` : '';
  throw new UserError(
    `There is no poor scorecard for ${id} as it now reads${older}.`,
    'Score a conversation with a note, or say what went wrong with --note TEXT.',
  );
}

/** Only the instruction is rewritten. The front matter and the optional parts stay as they are. */
export async function proposeImprovement(
  workspace: Workspace,
  model: Model,
  component: Component,
  { cards, notes }: Evidence,
  options?: CallOptions,
): Promise<Proposal> {
  const path = workspacePathOf(workspace, parseReference(component.id));
  assertWritable(workspace, path);
  // Read before the call, so that an edit made while the model writes is noticed and kept.
  const before = readBytes(path);
  const source = editableSource(component);
  const { body } = splitFrontMatter(source, component.id);
  const old = splitParts(body).instruction;
  const reports = cards.map((card) =>
    [card.task && `Task: ${card.task}`, describeScores(card), card.note?.slice(0, MAX_NOTE_LENGTH)]
      .filter(Boolean)
      .join('\n'),
  );
  const messages = improveMessages(component, old, [...notes, ...reports]);
  const revised = (await askFor(model, revisionShape(old), messages, options)).value.text;
  const text = source.slice(0, source.length - body.length) + withInstruction(body, revised);
  const { warnings } = parseComponent({ ...component, path }, text);
  const dropped = Object.keys(component.meta.variables ?? {}).filter(
    (name) => old.includes(name) && !revised.includes(name),
  );
  const change = textChange(path, before, text);
  const changes =
    text === source
      ? []
      : [before ? { ...change, needsBackup: true, note: 'the old text is kept as a backup' } : change];
  return {
    diff: diffLines(source, text),
    plan: { root: workspace.root, changes },
    warnings: [...warnings, ...dropped.map((name) => `The new text no longer uses the variable ${name}.`)],
  };
}

/** A copy of another library's `merge: append` file would add its text a second time, so that is written out whole. */
function editableSource(component: Component): string {
  const { id, source } = component;
  const texts = [...(isOwn(component) ? [source] : []), standaloneText(component)];
  const text = texts.find((one) => splitParts(splitFrontMatter(one, id).body).instruction !== '');
  if (text !== undefined) return text;
  throw new UserError(
    `${id} has only optional parts, and no instruction to revise.`,
    `Change it by hand: forgent-wizard component edit ${shellQuote(id)}`,
  );
}

/** An instruction that stands after or around other parts moves to the top. */
function withInstruction(body: string, instruction: string): string {
  const parts = splitParts(body);
  return body.trimStart().startsWith(parts.instruction.trimStart())
    ? body.replace(parts.instruction, () => withFenceClosed(instruction))
    : `${joinParts({ ...parts, instruction })}\n`;
}
