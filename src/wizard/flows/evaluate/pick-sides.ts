import { attempt, UserError } from '../../../base/errors.js';
import { NONE, requireContender, typedName } from '../../../evaluation/scorecards/variant.js';
import { frameworkNames } from '../../../framework/build/stored-framework.js';
import { BACK, type Back } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import { askText } from '../../prompts/text.js';
import type { Wizard } from '../../wizard.js';

const FOLDER = Symbol('folder');

/** Answers as the command line would have it: a name, a folder or `none`. */
export async function pickSide(wizard: Wizard, question: string, taken?: string): Promise<string | Back> {
  const { session, workspace } = wizard;
  const named = [
    ...frameworkNames(workspace).map((label) => ({ value: typedName(label), label })),
    { value: NONE, label: NONE, hint: 'the model without a framework' },
  ];
  const folder = { value: FOLDER, label: 'A file or folder', hint: 'a prompt of your own', pinned: true } as const;
  const items = [...named.filter(({ value }) => value !== taken), folder];
  for (;;) {
    const choice = await choose<string | typeof FOLDER>(session, { question, items, filter: 'Type to filter' });
    if (choice !== FOLDER) return choice;
    const path = await askText(session, {
      question: 'Which file has the prompt, or which folder the two documents?',
      check(text) {
        const found = attempt(() => requireContender(workspace, text));
        return found instanceof UserError ? found.message : undefined;
      },
    });
    if (path !== BACK) return path;
  }
}

export async function pickSides(wizard: Wizard): Promise<[string, string] | Back> {
  for (;;) {
    wizard.session.setTrail([]);
    const a = await pickSide(wizard, 'Which is the first to compare?');
    if (a === BACK) return BACK;
    wizard.session.setTrail([{ label: 'First', answer: a }]);
    const b = await pickSide(wizard, 'And the second?', a);
    if (b === BACK) continue;
    wizard.session.setTrail([{ label: 'Compare', answer: `${a} and ${b}` }]);
    return [a, b];
  }
}
