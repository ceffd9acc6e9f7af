import { attempt, UserError } from '../../../../base/errors.js';
import { uniqueById } from '../../../../base/lists.js';
import { resolveRecipe } from '../../../../framework/recipe/selection.js';
import { parseReference, titleFromName } from '../../../../library/component-id.js';
import type { ComponentKey, Library } from '../../../../library/library.js';
import { textOf } from '../../../prompts/field.js';
import { isFiltered, listPrompt, listStateAt } from '../../../prompts/list.js';
import type { Item } from '../../../prompts/list-filter.js';
import type { Move, Step } from '../../../steps.js';
import { componentItems, componentText } from '../../component-items.js';
import type { Draft } from '../draft.js';
import { createComponent } from './missing-parts-step.js';
import { pickComponents, titlesOf } from './pick-components.js';
import { paceOf, pickPace } from './pick-pace.js';

type Part = ComponentKey | 'protocol' | 'pace' | 'new';

export function partsStep(draft: Draft): Step {
  return {
    summary: () => ({
      label: 'Parts',
      answer:
        (['protocols', 'constraints', 'domains'] as const).flatMap((kind) => titlesOf(draft, kind)).join(', ') ||
        'none',
    }),
    async run() {
      for (;;) {
        const move = await askForParts(draft);
        if (move) return move;
      }
    },
  };
}

/** Undefined when the list has changed and must be laid out again. */
async function askForParts(draft: Draft): Promise<Move | undefined> {
  const { session, workspace } = draft.wizard;
  const { library } = workspace;
  const items = partItems(draft);
  const verbFor = (part: Part | undefined): string =>
    typeof part === 'object' ? (draft.isSelected(part) ? 'remove' : 'add') : part === 'new' ? 'create' : 'change';
  let prompt = listPrompt<Part>({
    question: 'Change the protocol or the constraints?',
    items,
    filter: 'Type to filter',
    detail: (part) =>
      part === 'pace'
        ? paceOf(draft).passage
        : (part === 'protocol' ? draft.selected('protocols') : part === 'new' ? [] : [part])
            .map((key) => `${key.id}\n${componentText(library, key)}`)
            .join('\n\n'),
    isChecked: (part) => (typeof part === 'string' ? undefined : draft.isSelected(part)),
    actions: [{ key: 'space', label: 'change or toggle' }],
    enterLabel: (state) => (isFiltered(state) ? verbFor(state.shown[state.cursor]?.value) : 'continue'),
  });
  for (;;) {
    const { key, item, state } = await session.ask(prompt);
    if (key === 'escape' || !item) return 'back';
    const part = item.value;
    // The filter is cleared, so that the next Enter goes on and does not undo the change.
    prompt = { ...prompt, initial: listStateAt(items, part) };
    if (part === 'new') {
      const created = await createComponent(draft, 'constraints', textOf(state.filter));
      if (created) draft.include(created);
      return undefined;
    }
    if (key === 'enter' && !isFiltered(state)) {
      if (await session.attempt(() => resolveRecipe(workspace, draft.recipe))) return 'next';
    } else if (part === 'protocol') {
      await pickComponents(draft, 'protocols');
      return undefined;
    } else if (part === 'pace') {
      await pickPace(draft);
      return undefined;
    } else if (draft.isSelected(part)) draft.exclude(parseReference(part.id));
    else draft.include(parseReference(part.id));
  }
}

/** What is in use or suggested comes first, and keeps its place while it is toggled. */
function partItems(draft: Draft): Item<Part>[] {
  const { workspace } = draft.wizard;
  const resolution = attempt(() => resolveRecipe(workspace, draft.recipe));
  const suggested = new Map(
    resolution instanceof UserError ? [] : resolution.suggestions.map(({ id, by }) => [id, by]),
  );
  const ofKind = (kind: 'constraints' | 'domains'): Item<Part>[] => {
    const all = workspace.library.keys(kind).filter((key) => !isTeamPart(workspace.library, key));
    const ordered = [
      ...draft.recommended(kind),
      ...draft.selected(kind),
      ...all.filter(({ id }) => suggested.has(id)),
      ...all,
    ];
    return componentItems(workspace.library, uniqueById(ordered)).map((item) => ({
      ...item,
      group: titleFromName(kind),
      hint: suggested.has(item.value.id) ? `(suggested) ${item.hint ?? ''}` : item.hint,
    }));
  };
  const protocol: Item<Part> = {
    value: 'protocol',
    label: `Protocol: ${titlesOf(draft, 'protocols').join(', ') || 'none'}`,
  };
  const create: Item<Part> = { value: 'new', label: 'Create a new constraint', group: 'Constraints', pinned: true };
  const pace: Item<Part> = { value: 'pace', label: `Pace: ${paceOf(draft).pace ?? 'not set'}` };
  return [protocol, pace, ...ofKind('constraints'), create, ...ofKind('domains')];
}

/** The built-in `team_*` constraints make sense only in the roles that `install --as team` writes. */
function isTeamPart(library: Library, key: ComponentKey): boolean {
  return key.id.startsWith('constraints/team_') && library.layers.at(-1)?.find(key.kind, key.name).length !== 0;
}
