import { tailor } from '../../../generation/tailor.js';
import { BACK } from '../../prompt.js';
import { runTask } from '../../prompts/task.js';
import { requireModel } from '../model-setup.js';
import type { Draft } from './draft.js';

export async function tailorDraft(draft: Draft): Promise<void> {
  const { wizard } = draft;
  const model = await requireModel(wizard);
  if (model === BACK) return;
  const tailored = await runTask(wizard.session, 'Tailoring to your project', (controls) =>
    tailor(model, draft.compose(), controls),
  );
  if (tailored === BACK) return;
  draft.change({ tailored });
  wizard.session.tell('Tailored. The components themselves are unchanged.');
}
