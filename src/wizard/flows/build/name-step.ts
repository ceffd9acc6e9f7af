import { attempt, UserError } from '../../../base/errors.js';
import { displayPath } from '../../../disk/paths.js';
import { frameworkNames, locateFramework, readFramework } from '../../../framework/build/stored-framework.js';
import { BACK } from '../../prompt.js';
import { askText } from '../../prompts/text.js';
import type { Step } from '../../steps.js';
import type { Draft } from './draft.js';

/** Takes the name, with the stored answers if a framework has it. */
export function openByName(draft: Draft, name: string): void {
  const { workspace, session } = draft.wizard;
  const stored = readFramework(workspace, name);
  draft.name = locateFramework(workspace, name).name;
  // Answers that only came with another framework's name go with it.
  if (draft.recipe === draft.stored) draft.recipe = { goal: '' };
  draft.stored = stored?.recipe;
  if (!stored) return;
  draft.recipe = stored.recipe;
  session.tell(`Opened ${stored.name} with its answers filled in.`);
}

export function nameStep(draft: Draft): Step {
  const { wizard } = draft;
  return {
    summary: () => ({ label: 'Name', answer: draft.name }),
    async run() {
      const name = await askText(wizard.session, {
        question: 'What is the name of this framework?',
        value: draft.name,
        placeholder: 'such as bug-hunt',
        help: `A framework is a persona and a prompt template. It gets a folder in ${displayPath(wizard.workspace.outputFolder)}/.`,
        escapeLabel: frameworkNames(wizard.workspace).length > 0 ? 'back' : 'leave',
        check(text) {
          const result =
            text.trim() === '' ? new UserError('Type a name.') : attempt(() => readFramework(wizard.workspace, text));
          return result instanceof UserError ? result.message : undefined;
        },
      });
      if (name === BACK) return 'back';
      if (name !== draft.name) openByName(draft, name);
      return 'next';
    },
  };
}
