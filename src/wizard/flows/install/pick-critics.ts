import { listPrompt } from '../../prompts/list.js';
import type { Move } from '../../steps.js';
import type { Wizard } from '../../wizard.js';

/** Ticks are made in `chosen`. */
export async function pickCritics({ session }: Wizard, others: readonly string[], chosen: Set<string>): Promise<Move> {
  let prompt = listPrompt<string>({
    question: 'Add specialist critics?',
    intro: [{ text: 'Each framework that you tick also judges every result. None is needed.', tone: 'dim' }],
    items: others.map((name) => ({ value: name, label: name })),
    isChecked: (name) => chosen.has(name),
    actions: [{ key: 'space', label: 'toggle' }],
    enterLabel: 'continue',
  });
  for (;;) {
    const { key, item, state } = await session.ask(prompt);
    if (key === 'escape' || !item) return 'back';
    if (key !== 'space') return 'next';
    if (!chosen.delete(item.value)) chosen.add(item.value);
    prompt = { ...prompt, initial: state };
  }
}
