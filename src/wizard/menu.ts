import { Cancelled } from '../base/errors.js';
import { plural } from '../base/words.js';
import { frameworkNames } from '../framework/build/stored-framework.js';
import { absenceOf } from '../workspace/sources.js';
import { buildFlow } from './flows/build/flow.js';
import { pickFramework } from './flows/pick-framework.js';
import { MENU_ENTRIES } from './menu-entries.js';
import { BACK } from './prompt.js';
import { choose } from './prompts/list.js';
import type { MenuEntry, Wizard } from './wizard.js';

const EVERY_DAY = 'Every day';

type Choice = 'new' | 'open' | 'quit' | MenuEntry;

/** The whole wizard: straight to a new framework in an empty workspace, else a menu. */
export async function mainFlow(wizard: Wizard): Promise<void> {
  const { session } = wizard;
  if (absenceOf(wizard.workspace.sources)) await (await import('./flows/library/sources.js')).syncFlow(wizard);
  const warnings = [...wizard.workspace.warnings, ...wizard.workspace.goalMap().warnings];
  if (warnings.length > 0) session.warn(warnings.join('\n'));
  if (frameworkNames(wizard.workspace).length === 0) {
    if (await buildFlow(wizard)) return;
    throw new Cancelled();
  }
  let start: Choice = 'new';
  for (;;) {
    session.setTrail([]);
    const choice: Choice | typeof BACK = await choose<Choice>(session, {
      question: 'What would you like to do?',
      items: [
        { value: 'new', label: 'Make a new framework', group: EVERY_DAY },
        {
          value: 'open',
          label: 'Open an existing one',
          group: EVERY_DAY,
          hint: `${plural(frameworkNames(wizard.workspace).length, 'framework')} to use, run or change`,
        },
        ...MENU_ENTRIES.map((entry) => ({ value: entry, label: entry.label, hint: entry.hint, group: entry.group })),
        { value: 'quit', label: 'Quit' },
      ],
      start,
      escapeLabel: 'quit',
    });
    if (choice === BACK || choice === 'quit') return;
    if (await session.attempt(() => follow(wizard, choice))) return;
    start = choice;
    wizard.reload();
  }
}

/** True when the wizard is finished. */
async function follow(wizard: Wizard, choice: Exclude<Choice, 'quit'>): Promise<boolean> {
  if (choice === 'new') return buildFlow(wizard);
  if (choice === 'open') {
    const name = await pickFramework(wizard, 'Which framework?');
    return name !== BACK && (await import('./flows/framework/page.js')).frameworkPage(wizard, name);
  }
  await choice.run(wizard);
  return false;
}
