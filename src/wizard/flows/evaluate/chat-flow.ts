import { LiveChat } from '../../../evaluation/trials/live-chat.js';
import type { Trial } from '../../../evaluation/trials/trial-store.js';
import { BACK } from '../../prompt.js';
import { fieldOf, textOf } from '../../prompts/field.js';
import type { OpenPrompt } from '../../session.js';
import type { Wizard } from '../../wizard.js';
import { requireModel } from '../model-setup.js';
import { type ChatAnswer, type ChatState, chatScreen, recipients } from './chat-screen.js';

/** Holds the two conversations until the user leaves them. False when nothing was ever said. */
export async function holdChat(wizard: Wizard, trial: Trial, firstMessage = ''): Promise<boolean> {
  const { session, workspace } = wizard;
  const model = await requireModel(wizard);
  if (model === BACK) return false;
  let screen: OpenPrompt<ChatState, ChatAnswer> | undefined;
  const progress = (): Pick<ChatState, 'chat' | 'busy' | 'failed'> => ({
    chat: live.chat,
    busy: live.busy,
    failed: live.failed,
  });
  const live: LiveChat = new LiveChat(workspace, trial, model.settings, {
    onChange: () => screen?.update((state) => ({ ...state, ...progress() })),
    onNotice: (message) => session.warn(message),
    onSaveFailure: ({ message }) => session.warn(`The transcripts are not saved. ${message}`),
  });
  let view: Omit<ChatState, 'chat' | 'busy' | 'failed'> = { field: fieldOf(firstMessage), scroll: 0 };
  try {
    for (;;) {
      screen = session.open(chatScreen({ ...view, ...progress() }));
      const { action, state } = await screen.answer;
      if (action === 'finish') return live.chat.X.length > 0;
      view = action === 'send' ? { field: fieldOf(''), scroll: 0 } : state;
      if (action === 'send') live.send(textOf(state.field).trim(), recipients(state));
      else if (action === 'retry') live.retry();
      else await live.stop();
    }
  } finally {
    await live.stop();
  }
}
