import { displayPath } from '../../disk/paths.js';
import { conflictsOf, type Plan, visibleChanges } from '../../disk/plan.js';
import { diffOfChange } from '../../disk/plan-diff.js';
import { pagerPrompt } from '../prompts/pager.js';
import type { Session } from '../session.js';
import { diffToLines, type Line } from '../ui/text-layout.js';

/** Shows a plan with its diffs. With conflicts, the only way ahead is `force`, which keeps a backup. */
export async function confirmPlan(
  session: Session,
  question: string,
  plan: Plan,
  notes: readonly string[] = [],
  showsDiffs = true,
): Promise<'apply' | 'force' | 'back'> {
  const changes = visibleChanges(plan);
  const summary = changes.map(({ action, path, note }): Line => {
    return {
      text: `${action.padEnd(10)}${displayPath(path)}${note ? ` (${note})` : ''}`,
      tone: action === 'conflict' ? 'warning' : undefined,
    };
  });
  const diffs = changes
    .filter(({ action }) => showsDiffs && action !== 'unchanged')
    .map((change) => ({ title: displayPath(change.path), lines: diffToLines(diffOfChange(change)) }));
  const key = await session.ask(
    pagerPrompt({
      question,
      sections: [
        { title: 'The plan', lines: [...summary, ...notes.map((text): Line => ({ text, tone: 'warning' }))] },
        ...diffs,
      ],
      actions: [
        conflictsOf(plan).length > 0
          ? { key: 'f', label: 'overwrite, with a backup' }
          : { key: 'enter', label: 'apply' },
      ],
    }),
  );
  return key === 'enter' ? 'apply' : key === 'f' ? 'force' : 'back';
}
