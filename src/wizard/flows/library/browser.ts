import { titleFromName } from '../../../library/component-id.js';
import type { ComponentKey, Library } from '../../../library/library.js';
import { searchComponents } from '../../../library/search/search.js';
import { Answered, BACK } from '../../prompt.js';
import { textOf } from '../../prompts/field.js';
import { type ListState, listPrompt } from '../../prompts/list.js';
import { createFilter, type Item } from '../../prompts/list-filter.js';
import { askText } from '../../prompts/text.js';
import type { Wizard } from '../../wizard.js';
import { componentItems, componentText } from '../component-items.js';
import { componentPage } from './component-page.js';
import { readLibrary } from './read-library.js';

export async function browseLibrary(wizard: Wizard): Promise<void> {
  const { session } = wizard;
  /** The words of a search through the components' whole text. */
  let words = '';
  let place: ListState<ComponentKey> | undefined;
  let listed: { library: Library; words: string; items: Item<ComponentKey>[] } | undefined;
  for (;;) {
    const { library } = wizard.workspace;
    if (listed?.library !== library || listed.words !== words)
      listed = { library, words, items: itemsOf(library, words) };
    const prompt = listPrompt({
      question: words ? `Components that mention "${words}"` : 'Which component?',
      items: listed.items,
      filter: 'Type to filter',
      detail: (key) => `${key.id}\n${componentText(library, key)}`,
      actions: [{ key: 'tab', label: 'search text' }],
      enterLabel: 'open',
    });
    const { key, item, state } = await session.ask({
      ...prompt,
      initial: place ? samePlace(place, listed.items) : prompt.initial,
      // A filter that matches no name is just when the text is worth searching.
      reduce: (state, key, room) =>
        key.name === 'tab' ? new Answered({ key: key.name, item: undefined, state }) : prompt.reduce(state, key, room),
    });
    place = state;
    if (key === 'escape' && !words) return;
    if (key === 'enter' && item) {
      await componentPage(wizard, item.value);
      continue;
    }
    const typed = key === 'tab' ? await askWords(wizard, textOf(state.filter) || words) : '';
    if (typed !== BACK) [words, place] = [typed.trim(), undefined];
  }
}

async function askWords(wizard: Wizard, value: string): ReturnType<typeof askText> {
  const { session, workspace } = wizard;
  if (!(await readLibrary(wizard))) return BACK;
  return askText(session, {
    question: 'Search the text of every component for:',
    value,
    check: (text) =>
      text.trim() && keysWith(workspace.library, text).length === 0 ? 'No component has those words.' : undefined,
  });
}

function keysWith(library: Library, words: string): ComponentKey[] {
  return searchComponents(words, library.loadAll().components);
}

function itemsOf(library: Library, words: string): Item<ComponentKey>[] {
  return componentItems(library, words ? keysWith(library, words) : library.keys()).map((item) => ({
    ...item,
    group: words ? undefined : titleFromName(item.value.kind),
    keywords: `${item.value.id} ${item.keywords ?? ''}`,
  }));
}

/** The filter and the highlight as they were, on a list that may have changed. */
function samePlace(place: ListState<ComponentKey>, items: readonly Item<ComponentKey>[]): ListState<ComponentKey> {
  const shown = createFilter(items)(textOf(place.filter));
  const id = place.shown[place.cursor]?.value.id;
  return {
    ...place,
    shown,
    cursor: Math.max(
      0,
      shown.findIndex(({ value }) => value.id === id),
    ),
  };
}
