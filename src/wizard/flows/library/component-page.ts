import { applyInTurn, isOwn, libraryName, requireFile } from '../../../authoring/authoring-plan.js';
import { planClone } from '../../../authoring/create.js';
import { editComponent } from '../../../authoring/edit.js';
import { impactOf, type Reached } from '../../../authoring/inspect/impact.js';
import { attempt, UserError } from '../../../base/errors.js';
import { displayPath } from '../../../disk/paths.js';
import { changesSomething } from '../../../disk/plan.js';
import { PART_NAMES, parseReference } from '../../../library/component-id.js';
import type { ComponentKey, Library } from '../../../library/library.js';
import { openInEditor } from '../../../system/editor.js';
import { BACK } from '../../prompt.js';
import { pagerPrompt, type Section } from '../../prompts/pager.js';
import { askText } from '../../prompts/text.js';
import { type Line, markdownLines } from '../../ui/text-layout.js';
import type { Wizard } from '../../wizard.js';
import { readLibrary } from './read-library.js';

const ACTIONS = [
  { key: 'u', label: 'used by' },
  { key: 'e', label: 'edit' },
  { key: 'c', label: 'clone' },
];

/** One component to read and work on. After a clone, the page is the clone's. */
export async function componentPage(wizard: Wizard, opened: ComponentKey): Promise<void> {
  const { session } = wizard;
  let key = opened;
  while (wizard.workspace.library.has(key)) {
    const sections = sectionsOf(wizard.workspace.library, key);
    const action = await session.ask(pagerPrompt({ question: key.id, sections, actions: ACTIONS }));
    if (action === 'escape') return;
    await session.attempt(async () => {
      if (action === 'u') await showUsers(wizard, key);
      else if (action === 'e') await edit(wizard, key);
      else key = (await clone(wizard, key)) ?? key;
    });
  }
}

function sectionsOf(library: Library, key: ComponentKey): Section[] {
  const component = attempt(() => library.require(key.id));
  if (component instanceof UserError) {
    return [{ title: 'Its file is broken', lines: [{ text: `${component.message}\n${component.hint ?? ''}` }] }];
  }
  const { meta, parts } = component;
  const listed = [
    'version',
    'stability',
    'replaced_by',
    'severity',
    'private',
    'tags',
    'requires',
    'recommends',
    'conflicts',
    'pace',
    'inputs',
    'done',
    'opening',
  ] as const;
  const facts = [
    isOwn(component) ? displayPath(component.path) : `From ${libraryName(component)}`,
    ...listed.flatMap((name) => (meta[name] ? `${name}: ${[meta[name]].flat().join(', ')}` : [])),
  ];
  return [
    ...PART_NAMES.filter((part) => parts[part]).map((part) => ({
      title: part === 'instruction' ? component.title : `Part: ${part}`,
      lines: markdownLines(parts[part]),
    })),
    { title: 'About', lines: [...(meta.description ? [meta.description] : []), ...facts].map((text) => ({ text })) },
  ];
}

async function showUsers(wizard: Wizard, { id }: ComponentKey): Promise<void> {
  const { session, workspace } = wizard;
  if (!(await readLibrary(wizard))) return;
  const { frameworks, goals, components, warnings } = impactOf(workspace, id);
  const section = (title: string, reached: readonly Reached[]): Section => ({
    title,
    lines:
      reached.length > 0
        ? reached.map((one) => ({ text: `${one.id} (${one.reason})` }))
        : [{ text: 'None', tone: 'dim' }],
  });
  const sections = [section('Frameworks', frameworks), section('Goals', goals), section('Components', components)];
  if (warnings.length > 0)
    sections.push({ title: 'Not looked at', lines: warnings.map((text): Line => ({ text, tone: 'warning' })) });
  await session.ask(pagerPrompt({ question: `Who uses ${id}?`, sections, actions: [] }));
}

async function edit(wizard: Wizard, { id }: ComponentKey): Promise<void> {
  const { session, options } = wizard;
  wizard.reload();
  const open = (path: string): void => session.handOver(() => openInEditor(path, options.env));
  const edited = await editComponent(wizard.workspace, id, open).finally(() => wizard.reload());
  const [finding] = edited.findings;
  if (finding) session.warn(`Your text is saved. Press e to mend it: ${finding.message}`);
  else
    session.tell(
      [changesSomething(edited) ? `Saved ${displayPath(edited.path)}.` : 'Nothing changed.', ...edited.notes].join(' '),
    );
}

async function clone(wizard: Wizard, { id, name }: ComponentKey): Promise<ComponentKey | undefined> {
  const { session, workspace } = wizard;
  const typed = await askText(session, {
    question: `What is the name of the copy of ${id}?`,
    value: `${name}_copy`,
    check(text) {
      const plan = attempt(() => planClone(workspace, id, text));
      return plan instanceof UserError ? plan.message : undefined;
    },
  });
  if (typed === BACK) return undefined;
  const plan = await applyInTurn(workspace.root, (current) => planClone(current, id, typed));
  wizard.reload();
  session.tell(`Saved ${displayPath(requireFile(wizard.workspace.library, plan.id).path)}.`);
  return parseReference(plan.id);
}
