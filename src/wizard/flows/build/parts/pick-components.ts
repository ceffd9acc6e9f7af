import { uniqueById } from '../../../../base/lists.js';
import { parseReference, type Reference, singular } from '../../../../library/component-id.js';
import type { ComponentKey } from '../../../../library/library.js';
import { textOf } from '../../../prompts/field.js';
import { isFiltered, listPrompt, listStateAt } from '../../../prompts/list.js';
import type { Item } from '../../../prompts/list-filter.js';
import type { Step } from '../../../steps.js';
import { componentItems, componentText, componentTitle } from '../../component-items.js';
import type { Draft } from '../draft.js';
import { createComponent } from './missing-parts-step.js';

type Choice = ComponentKey | 'none' | 'new';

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

  const items: Item<Choice>[] = [
    ...(recommended.length === 0 ? [{ value: 'none' as const, label: 'None', hint: 'the goal names none' }] : []),
    ...componentItems(library, keys).map((item) =>
      isRecommended(item.value) ? { ...item, hint: `(recommended) ${item.hint ?? ''}` } : item,
    ),
    { value: 'new', label: 'Create a new one', pinned: true },
  ];
  let prompt = listPrompt<Choice>({
    question: `Which ${singular(kind)}?`,
    items,
    start: keys.find(({ id }) => id === selected[0]?.id),
    filter: 'Type to filter',
    detail: (key) => (typeof key === 'object' ? componentText(library, key) : ''),
    isChecked: (key) => (typeof key === 'object' && marked.length > 0 ? isMarked(key) : undefined),
    actions: [{ key: 'tab', label: 'mark several' }],
  });
  for (;;) {
    const { key, item, state } = await session.ask(prompt);
    if (key === 'escape' || !item) return false;
    prompt = { ...prompt, initial: key === 'tab' ? listStateAt(items, item.value) : state };
    const highlighted = typeof item.value === 'object' ? item.value : undefined;
    if (key === 'tab') {
      if (highlighted)
        marked = isMarked(highlighted)
          ? marked.filter(({ id }) => id !== highlighted.id)
          : [...marked, referenceOf(highlighted)];
      continue;
    }
    if (item.value === 'none') {
      draft.replace(kind, []);
      return true;
    }
    const picked = highlighted ? referenceOf(highlighted) : await createComponent(draft, kind, textOf(state.filter));
    // A row that the user filtered down to joins the marked ones; one that the cursor only rests on does not.
    const isPassed = highlighted && marked.length > 0 && !isFiltered(state);
    const chosen = picked && (isPassed ? marked : uniqueById([...marked, picked]));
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
    summary: () => ({ label: 'Persona', answer: titlesOf(draft, 'personas').join(', ') || 'none' }),
    run: async () => ((await pickComponents(draft, 'personas')) ? 'next' : 'back'),
  };
}
