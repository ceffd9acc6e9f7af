import type { Plan } from '../../../disk/plan.js';
import { appendEvents } from '../../../memory/write-events.js';
import type { Context } from '../../context.js';
import { changesJson } from '../../reports/plan.js';
import { runPlan } from '../../run-plan.js';

/** Writes new events. `said` never quotes a lesson, since an agent may be reading. */
export async function record(context: Context, id: string, plan: Plan, said: string): Promise<void> {
  await runPlan(context, {
    plan: () => plan,
    apply: appendEvents,
    report: ({ lines, applied }) =>
      context.out.result({ id, changes: changesJson(plan) }, () => (applied ? said : lines)),
  });
}
