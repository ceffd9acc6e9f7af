import { uniqueById } from '../../../base/lists.js';
import { oneLine } from '../../../base/words.js';
import type { Detection } from '../../../detect/detect.js';
import { originOf, type ProjectFacts, withoutLeftovers } from '../../../detect/facts.js';
import { orAbsent } from '../../../framework/recipe/recipe-changes.js';
import { excludedIds } from '../../../framework/recipe/selection.js';
import { parseReference, type Reference, titleFromName } from '../../../library/component-id.js';
import { BACK } from '../../prompt.js';
import { listPrompt } from '../../prompts/list.js';
import type { Item } from '../../prompts/list-filter.js';
import { askText } from '../../prompts/text.js';
import type { Move, Step } from '../../steps.js';
import { componentTitle } from '../component-items.js';
import type { Draft } from './draft.js';
import { editNotes } from './notes.js';

/** A row of the screen: Space runs `change`. */
interface Fact {
  readonly key: string;
  readonly checked?: boolean;
  change(): unknown;
}

export function projectStep(draft: Draft): Step {
  let detection: Detection | undefined;
  let proposed: Reference[] = [];
  let offered: Reference[] = [];

  const detect = async (): Promise<Detection> => {
    const { detectIn } = await import('../../../framework/recipe/detected-project.js');
    const { workspace, options } = draft.wizard;
    return detectIn(workspace, Boolean(options.workspaceWords?.length));
  };
  const propose = async (): Promise<void> => {
    const { isTechnical } = await import('../../../framework/recipe/detected-project.js');
    detection = await detect();
    if (detection.notes.length > 0) draft.wizard.session.warn(detection.notes.join('\n'));
    if (Object.keys(detection.facts).length > 0) draft.change({ project: detection.facts });
    const references = (names: readonly string[]): Reference[] => names.map((name) => parseReference(name, 'domains'));
    offered = references([...detection.domains, ...detection.otherDomains]);
    proposed = isTechnical(draft.compose()) ? references(detection.domains) : [];
    for (const domain of proposed) if (!excludedIds(draft.recipe).has(domain.id)) draft.include(domain);
  };

  return {
    async run(direction) {
      const { isTechnical } = await import('../../../framework/recipe/detected-project.js');
      if (!detection && direction === 'next' && isTechnical(draft.compose())) {
        // A stored recipe has the user's word already, so nothing is put into it unasked.
        if (!draft.stored) await propose();
        else detection = await detect();
      }
      const hasSomething =
        draft.recipe.project ?? draft.recipe.context ?? (detection && Object.keys(detection.facts).length > 0);
      if (!hasSomething) return 'skip';
      const listed = draft.selected('domains');
      const move = await confirmFacts(draft, () => [
        ...factItems(draft),
        ...uniqueById([...offered, ...listed]).map((domain) => ({
          label: componentTitle(draft.wizard.workspace.library, domain),
          group: 'Guidance',
          value: {
            key: domain.id,
            checked: draft.isSelected(domain),
            change: () => (draft.isSelected(domain) ? draft.exclude(domain) : draft.include(domain)),
          },
        })),
        { label: 'Fill in from the repository', group: 'Other', value: { key: 'detect', change: propose } },
        {
          label: 'Leave these facts out',
          group: 'Other',
          value: {
            key: 'drop',
            change: () =>
              dropFacts(
                draft,
                offered.filter((domain) => draft.isSelected(domain)),
              ),
          },
        },
      ]);
      draft.isAsDetected =
        detection !== undefined &&
        draft.recipe.project === detection.facts &&
        offered.every((domain) => draft.isSelected(domain) === proposed.some(({ id }) => id === domain.id));
      return move;
    },
  };
}

function dropFacts(draft: Draft, domains: readonly Reference[]): void {
  draft.change({ project: undefined });
  for (const domain of domains) draft.exclude(domain);
}

async function confirmFacts(draft: Draft, currentItems: () => Item<Fact>[]): Promise<Move> {
  const { session } = draft.wizard;
  let place: string | undefined;
  for (;;) {
    const items = currentItems();
    const { key, item } = await session.ask(
      listPrompt<Fact>({
        question: 'Is this your project?',
        items,
        start: items.find(({ value }) => value.key === place)?.value,
        isChecked: ({ checked }) => checked,
        actions: [{ key: 'space', label: 'edit or toggle' }],
        enterLabel: 'continue',
        roomy: true,
      }),
    );
    if (key !== 'space' || !item) return key === 'enter' ? 'next' : 'back';
    place = item.value.key;
    await session.attempt(() => item.value.change());
  }
}

function factItems(draft: Draft): Item<Fact>[] {
  const facts = draft.recipe.project ?? {};
  const row = (label: string, value: string, help: string, apply: (text: string) => ProjectFacts): Item<Fact> => ({
    label,
    hint: value || '(none)',
    value: {
      key: label,
      async change() {
        const text = await askText(draft.wizard.session, { question: label, value, help });
        if (text !== BACK && text !== value)
          draft.change({ project: withoutLeftovers({ ...facts, ...apply(text.trim()) }) });
      },
    },
  });
  const lists = (['languages', 'frameworks', 'tools'] as const).map((field) =>
    row(titleFromName(field), facts[field]?.join(', ') ?? '', 'Separate them with commas.', (text) => ({
      [field]: orAbsent(text.split(',').map(oneLine).filter(Boolean)),
    })),
  );
  const withCommand = (purpose: string, run: string): ProjectFacts => ({
    commands: Object.fromEntries(
      Object.entries({ ...facts.commands, [purpose]: run }).filter(([, command]) => command !== ''),
    ),
  });
  const purposes = new Set(['test', 'lint', 'build', ...Object.keys(facts.commands ?? {})]);
  const commands = [...purposes].map((purpose) => {
    const run = facts.commands?.[purpose] ?? '';
    const origin = originOf(facts, run);
    const item = row(`Command: ${purpose}`, run, 'Leave it empty for none.', (text) => withCommand(purpose, text));
    return origin ? { ...item, hint: `${run} (${origin})` } : item;
  });
  return [
    {
      label: 'Your notes',
      hint: oneLine(draft.recipe.context ?? '') || '(none)',
      value: { key: 'notes', change: () => editNotes(draft) },
    },
    row('Name', facts.name ?? '', 'The opening paragraph calls the project by it.', (text) => ({
      name: text || undefined,
    })),
    ...lists,
    ...commands,
  ];
}
