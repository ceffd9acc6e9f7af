import { applyFrameworkPlan, backupFolders, type FrameworkPlan } from '../../../actions/manage/framework-plan.js';
import { planRemove } from '../../../actions/manage/remove.js';
import { planRename } from '../../../actions/manage/rename.js';
import { attempt, UserError } from '../../../base/errors.js';
import { applyPlan } from '../../../disk/apply.js';
import { displayPath } from '../../../disk/paths.js';
import { conflictsOf } from '../../../disk/plan.js';
import { planFork } from '../../../framework/build/fork.js';
import { readFramework } from '../../../framework/build/stored-framework.js';
import { BACK } from '../../prompt.js';
import { askText } from '../../prompts/text.js';
import type { Wizard } from '../../wizard.js';
import { confirmPlan } from '../confirm-plan.js';
import { askKeepEdits } from '../install/confirm-and-apply.js';

/** Gives the name of the copy, or undefined when the user backs out. */
export async function forkFlow(wizard: Wizard, name: string): Promise<string | undefined> {
  const makePlan = (typed: string) => planFork(wizard.workspace, name, typed);
  const typed = await askText(wizard.session, {
    question: `What is the name of the copy of ${name}?`,
    value: `${name}-2`,
    check: (text) =>
      problemOf(() => {
        if (readFramework(wizard.workspace, text) || conflictsOf(makePlan(text)).length > 0)
          throw new UserError(`${text.trim()} exists already.`);
      }),
  });
  if (typed === BACK) return undefined;
  const { plan } = await applyPlan(makePlan(typed));
  wizard.session.tell(`This is the copy of ${name}, with its hand edits.`);
  return plan.name;
}

export async function renameFlow(wizard: Wizard, name: string): Promise<string | undefined> {
  for (let value = name; ; ) {
    const typed = await askText(wizard.session, {
      question: `What is the new name of ${name}?`,
      value,
      check: (text) => problemOf(() => planRename(wizard.workspace, name, text)),
    });
    if (typed === BACK) return undefined;
    value = typed;
    const what = `${name} to ${typed.trim()}`;
    const makePlan = (keepEdits: boolean) => planRename(wizard.workspace, name, typed, keepEdits);
    const plan = await carryOut(wizard, makePlan, `Rename ${what}?`, `Renamed ${what}.`);
    if (plan) return plan.newName;
  }
}

export async function removeFlow(wizard: Wizard, name: string): Promise<boolean> {
  const makePlan = (keepEdits: boolean) => planRemove(wizard.workspace, name, { keepEdits });
  return (await carryOut(wizard, makePlan, `Remove ${name}?`, `Removed ${name}.`)) !== undefined;
}

function problemOf(work: () => unknown): string | undefined {
  const result = attempt(work);
  return result instanceof UserError ? result.message : undefined;
}

async function carryOut<P extends FrameworkPlan>(
  { session }: Wizard,
  makePlan: (keepEdits: boolean) => P,
  question: string,
  done: string,
): Promise<P | undefined> {
  const keepEdits = await askKeepEdits(session, makePlan);
  if (keepEdits === BACK) return undefined;
  const plan = makePlan(keepEdits);
  const answer = await confirmPlan(session, `${question} A backup is kept.`, plan, plan.notes, false);
  if (answer === 'back') return undefined;
  const { backups } = await applyFrameworkPlan(plan, { force: answer === 'force' });
  const lines = [done, ...backupFolders(backups).map((folder) => `Backup: ${displayPath(folder)}`)];
  session.tell(lines.join(' '));
  session.farewell.push('', ...lines);
  return plan;
}
