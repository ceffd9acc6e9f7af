import { piecesOf, withoutPieces } from '../../../../framework/recipe/pieces.js';
import type { Tailored } from '../../../../framework/recipe/tailored.js';
import { tailor } from '../../../../generation/tailor.js';
import { questionsOn } from '../../../../generation/tailor-need.js';
import { ModelFailure } from '../../../../llm/failure.js';
import type { Model } from '../../../../llm/model.js';
import { BACK, type Back } from '../../../prompt.js';
import { listPrompt } from '../../../prompts/list.js';
import { runTask } from '../../../prompts/task.js';
import { textPrompt } from '../../../prompts/text.js';
import type { Session } from '../../../session.js';
import { requireModel } from '../../model-setup.js';
import type { Draft } from '../draft.js';

export async function tailorDraft(draft: Draft): Promise<void> {
  const { wizard } = draft;
  const model = await requireModel(wizard);
  if (model === BACK) return;
  const { about } = draft.recipe;
  if (about && !draft.recipe.tailored && (await askQuestions(draft, model)) === BACK) return;
  const written = await runTask(wizard.session, `Tailoring to your ${about ? 'words' : 'project'}`, (controls) =>
    tailor(model, wizard.workspace, draft.compose(), controls),
  );
  if (written === BACK) return;
  const tailored = about ? await reviewPieces(wizard.session, written) : written;
  if (tailored === BACK) return;
  draft.change({ tailored });
  if (tailored) wizard.session.tell('Tailored. The components themselves are unchanged.');
}

/** Each answer joins the user's words, so that it is kept whatever becomes of the tailoring. */
async function askQuestions(draft: Draft, model: Model): Promise<Back | undefined> {
  const { session } = draft.wizard;
  const questions = await runTask(session, 'Reading your words', (controls) =>
    questionsOn(model, draft.compose(), controls),
  ).catch((error): string[] | Promise<never> => (isUnusableReply(error) ? [] : Promise.reject(error)));
  if (questions === BACK) return BACK;
  for (const [index, question] of questions.entries()) {
    const { key, text } = await session.ask(
      textPrompt({
        question: `Question ${index + 1} of ${questions.length}`,
        help: question,
        placeholder: 'leave it empty to skip',
        multiline: true,
        escapeLabel: 'skip the rest',
      }),
    );
    if (text.trim()) draft.change({ about: `${draft.recipe.about}\n\nQ: ${question}\nA: ${text.trim()}` });
    if (key === 'escape') break;
  }
  return undefined;
}

/** A small model that cannot ask questions may still tailor. */
function isUnusableReply(error: unknown): boolean {
  return error instanceof ModelFailure && error.scope === 'reply';
}

async function reviewPieces(session: Session, tailored: Tailored): Promise<Tailored | undefined | Back> {
  const dropped = new Set<string>();
  let prompt = listPrompt({
    question: 'Which pieces do you want?',
    items: piecesOf(tailored).map((piece) => ({
      value: piece,
      label: piece.label,
      hint: piece.text.replaceAll('**', '').split('\n')[0],
    })),
    detail: ({ text }) => text.replaceAll('**', ''),
    isChecked: ({ id }) => !dropped.has(id),
    actions: [{ key: 'space', label: 'keep or drop' }],
    enterLabel: 'accept',
    escapeLabel: 'discard all',
    roomy: true,
  });
  for (;;) {
    const { key, item, state } = await session.ask(prompt);
    if (key === 'escape' || !item) return BACK;
    if (key === 'enter') return withoutPieces(tailored, dropped);
    if (!dropped.delete(item.value.id)) dropped.add(item.value.id);
    prompt = { ...prompt, initial: state };
  }
}
