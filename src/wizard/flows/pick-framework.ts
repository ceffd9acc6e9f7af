import { attempt, UserError } from '../../base/errors.js';
import { frameworkNames, requireFramework } from '../../framework/build/stored-framework.js';
import type { Back } from '../prompt.js';
import { choose } from '../prompts/list.js';
import type { Wizard } from '../wizard.js';

export function pickFramework({ session, workspace }: Wizard, question: string): Promise<string | Back> {
  const items = frameworkNames(workspace).map((name) => {
    const stored = attempt(() => requireFramework(workspace, name));
    return {
      value: name,
      label: name,
      hint: stored instanceof UserError ? 'its recipe is broken' : (stored.recipe.about ?? stored.recipe.goal),
    };
  });
  return choose(session, { question, items, filter: 'Type to filter' });
}
