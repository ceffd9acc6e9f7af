import { uniqueById } from '../../../base/lists.js';
import { parseReference, type Reference, singular } from '../../../library/component-id.js';
import type { ComponentKey } from '../../../library/library.js';
import { textOf } from '../../prompts/field.js';
import { listPrompt } from '../../prompts/list.js';
import type { Step } from '../../steps.js';
import { componentItems, componentText, componentTitle } from '../component-items.js';
import type { Draft } from './draft.js';
import { createComponent } from './missing-parts-step.js';

/** Picks one persona or protocol, or several marked with Tab. False when the user goes back. */
export async function pickComponents(draft: Draft, kind: 'personas' | 'protocols'): Promise<boolean> {
  const { session, workspace } = draft.wizard;
  const { library } = workspace;
  const selected = draft.selected(kind);
  const recommended = draft.recommended(kind);
  const isRecommended = ({ id }: ComponentKey): boolean => recommended.some((one) => one.id === id);
  const keys = uniqueById([...recommended, ...selected, ...library.keys(kind)]);
  const referenceOf = ({ id }: ComponentKey): Reference =>
    [...selected, ...recommended].find((one) => one.id === id) ?? parseReference(id);
  let marked = selected.length > 1 ? selected : [];
  const isMarked = ({ id }: ComponentKey): boolean => marked.some((one) => one.id === id);

  const items = componentItems(library, keys).map((item) =>
    isRecommended(item.value) ? { ...item, hint: `(recommended) ${item.hint ?? ''}` } : item,
  );
  let prompt = listPrompt<ComponentKey | undefined>({
    question: `Which ${singular(kind)}?`,
    items: [...items, { value: undefined, label: 'Create a new one', pinned: true }],
    start: keys.find(({ id }) => id === selected[0]?.id) ?? keys[0],
    filter: 'Type to filter',
    detail: (key) => (key ? componentText(library, key) : ''),
    isChecked: (key) => (key && marked.length > 0 ? isMarked(key) : undefined),
    actions: [{ key: 'tab', label: 'mark several' }],
  });
  for (;;) {
    const { key, item, state } = await session.ask(prompt);
    if (key === 'escape' || !item) return false;
    prompt = { ...prompt, initial: state };
    const highlighted = item.value;
    if (key === 'tab') {
      if (highlighted)
        marked = isMarked(highlighted)
          ? marked.filter(({ id }) => id !== highlighted.id)
          : [...marked, referenceOf(highlighted)];
      continue;
    }
    const picked = highlighted ? referenceOf(highlighted) : await createComponent(draft, kind, textOf(state.filter));
    const chosen = picked && (highlighted && marked.length > 0 ? marked : [...marked, picked]);
    if (chosen && (await session.attempt(() => chosen.map((reference) => library.load(reference))))) {
      draft.replace(kind, chosen);
      return true;
    }
  }
}

export function titlesOf(draft: Draft, kind: ComponentKey['kind']): string[] {
  return draft.selected(kind).map((reference) => componentTitle(draft.wizard.workspace.library, reference));
}

export function personaStep(draft: Draft): Step {
  return {
    summary: () => ({ label: 'Persona', answer: titlesOf(draft, 'personas').join(', ') }),
    run: async () => ((await pickComponents(draft, 'personas')) ? 'next' : 'back'),
  };
}
