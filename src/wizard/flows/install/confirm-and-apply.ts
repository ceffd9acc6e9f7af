import { applyInstall } from '../../../actions/install.js';
import { displayPath } from '../../../disk/paths.js';
import { changesSomething, conflictsOf, type Plan } from '../../../disk/plan.js';
import type { LifecyclePlan } from '../../../install/plan.js';
import { BACK, type Back } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import type { Session } from '../../session.js';
import { confirmPlan } from '../confirm-plan.js';

/** Undefined when the user backs out. `backups` are lines to show. */
export async function confirmAndApply<Planned extends LifecyclePlan>(
  session: Session,
  makePlan: (keepEdits?: boolean) => Planned,
  wording: (plan: Planned) => { question: string; notes?: readonly string[] },
): Promise<{ plan: Planned; backups: string[] } | undefined> {
  const keepEdits = await askKeepEdits(session, makePlan);
  if (keepEdits === BACK) return undefined;
  const intended = makePlan(keepEdits);
  const { question, notes } = wording(intended);
  const answer = changesSomething(intended) ? await confirmPlan(session, question, intended, notes) : 'apply';
  if (answer === 'back') return undefined;
  const { plan, backups } = await applyInstall(intended, {
    replan: () => makePlan(keepEdits),
    force: answer === 'force',
  });
  return { plan, backups: backups.map((path) => `Backup: ${displayPath(path)}`) };
}

/** Asks only where keeping the user's lines would settle a conflict. */
export async function askKeepEdits(session: Session, makePlan: (keepEdits: boolean) => Plan): Promise<boolean | Back> {
  const conflicts = conflictsOf(makePlan(false));
  const keepingHelps = conflicts.length > 0 && conflictsOf(makePlan(true)).length < conflicts.length;
  return (
    keepingHelps &&
    (await choose(session, {
      question: 'Your edits are in the way.',
      intro: conflicts.map(({ path, note }) => ({ text: `${displayPath(path)}: ${note?.split('\n')[0]}` })),
      items: [
        { value: true, label: 'Keep my lines' },
        { value: false, label: 'Drop them', hint: 'a backup is kept' },
      ],
    }))
  );
}
