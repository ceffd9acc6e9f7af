import { attempt, UserError } from '../../../base/errors.js';
import { displayPath } from '../../../disk/paths.js';
import { unusedName } from '../../../framework/build/default-name.js';
import { locateFramework, readFramework, requireFramework } from '../../../framework/build/stored-framework.js';
import { textPrompt } from '../../prompts/text.js';
import type { Step } from '../../steps.js';
import type { Draft } from './draft.js';

/** Fills the draft with a framework's stored answers. */
export function openByName(draft: Draft, name: string): void {
  const stored = requireFramework(draft.wizard.workspace, name);
  draft.name = stored.name;
  draft.stored = stored.recipe;
  draft.recipe = stored.recipe;
  draft.wizard.session.tell(`Opened ${stored.name} with its answers filled in.`);
}

export function nameStep(draft: Draft): Step {
  const { wizard } = draft;
  let typed = '';
  const problemOf = (name: string): string | undefined => {
    const taken = attempt(() => readFramework(wizard.workspace, name));
    if (taken instanceof UserError) return taken.message;
    return taken && `${taken.name} exists already. Type another name, or open that one from the menu.`;
  };
  return {
    summary: () => ({ label: 'Name', answer: draft.name }),
    async run() {
      const suggested = unusedName(wizard.workspace, draft.recipe);
      const { key, text } = await wizard.session.ask(
        textPrompt({
          question: 'What is the name of this framework?',
          value: typed,
          placeholder: suggested,
          help: `It gets a folder in ${displayPath(wizard.workspace.outputFolder)}/. Leave it empty for the name shown.`,
          check: (name) => problemOf(name.trim() || suggested),
        }),
      );
      typed = text.trim();
      if (key === 'escape') return 'back';
      draft.name = locateFramework(wizard.workspace, typed || suggested).name;
      return 'next';
    },
  };
}
