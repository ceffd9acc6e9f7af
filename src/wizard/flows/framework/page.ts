import { readConversation } from '../../../actions/use/conversation.js';
import { attempt, UserError } from '../../../base/errors.js';
import { plural } from '../../../base/words.js';
import { readFramework } from '../../../framework/build/stored-framework.js';
import type { Back } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import { clip } from '../../ui/text-layout.js';
import type { MenuEntry, Wizard } from '../../wizard.js';
import { buildFlow } from '../build/flow.js';
import { continueChat } from './chat.js';
import { documentsPage } from './documents.js';
import { forkFlow, removeFlow, renameFlow } from './manage.js';
import { useFlow } from './use-flow.js';

/** Stay on the page, go to another framework's, go back to the menu, or end the wizard. */
type Next = undefined | { readonly open: string } | 'menu' | 'finish';

interface Action extends Pick<MenuEntry, 'label' | 'hint'> {
  run(): Promise<Next>;
}

/** What can be done with one framework. True when the wizard is finished. */
export async function frameworkPage(wizard: Wizard, opened: string): Promise<boolean> {
  const { session } = wizard;
  let name = opened;
  let start: string | undefined;
  for (;;) {
    session.setTrail([]);
    const actions = actionsFor(wizard, name);
    const summary = summaryOf(wizard, name);
    const label: string | Back = await choose(session, {
      question: name,
      intro: ({ columns }) => [{ text: clip(summary, columns), tone: 'dim' }],
      items: actions.map((action) => ({ value: action.label, label: action.label, hint: action.hint })),
      start,
    });
    const action = actions.find((one) => one.label === label);
    if (!action) return false;
    const next = await session.attempt(action.run);
    if (typeof next === 'string') return next === 'finish';
    wizard.reload();
    name = next?.open ?? name;
    start = next ? undefined : action.label;
  }
}

function summaryOf({ workspace }: Wizard, name: string): string {
  const stored = attempt(() => readFramework(workspace, name));
  if (stored instanceof UserError) return stored.message;
  return stored?.recipe.about ?? stored?.recipe.goal ?? 'Its recipe is gone.';
}

function actionsFor(wizard: Wizard, name: string): Action[] {
  const staying = (label: string, hint: string, run: () => Promise<unknown>): Action => ({
    label,
    hint,
    run: async () => void (await run()),
  });
  const opening = (other: string | undefined): Next => (other === undefined ? undefined : { open: other });
  const turns = attempt(() => readConversation(wizard.workspace, { kind: 'framework', name }));
  return [
    staying('Use', 'one message with your task and files, to paste', () => useFlow(wizard, name, 'use')),
    staying('Run', 'send a task to the model, and read its reply', () => useFlow(wizard, name, 'run')),
    ...(turns instanceof UserError || turns.length === 0
      ? []
      : [
          staying('Continue', `the last conversation, of ${plural(turns.length, 'turn')}`, () =>
            continueChat(wizard, name),
          ),
        ]),
    staying('Copy', 'read, copy or edit the two documents', () => documentsPage(wizard, name)),
    staying('Install', 'into a coding agent', async () =>
      (await import('../install/install-flow.js')).installFlow(wizard, name),
    ),
    {
      label: 'Change',
      hint: 'its goal, parts, notes or title',
      run: async () => ((await buildFlow(wizard, name)) ? 'finish' : undefined),
    },
    staying('Score', 'how a conversation went', async () =>
      (await import('../evaluate/score-flow.js')).scoreFlow(wizard, name),
    ),
    { label: 'Fork', hint: 'a copy to try a change on', run: async () => opening(await forkFlow(wizard, name)) },
    { label: 'Rename', hint: 'installs and scores follow', run: async () => opening(await renameFlow(wizard, name)) },
    {
      label: 'Remove',
      hint: 'a backup is kept',
      run: async () => ((await removeFlow(wizard, name)) ? 'menu' : undefined),
    },
  ];
}
