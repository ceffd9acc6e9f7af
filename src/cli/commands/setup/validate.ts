import type { Command } from 'commander';
import { plural } from '../../../base/words.js';
import { planFixes } from '../../../validation/fix.js';
import { adviceOn } from '../../../validation/framework-advice.js';
import { validateWorkspace } from '../../../validation/validate.js';
import type { Declare } from '../../context.js';
import { findingLine } from '../../reports/authoring.js';
import { changesJson } from '../../reports/plan.js';
import { runPlan } from '../../run-plan.js';

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('validate')
    .description('check the goal map, the components and the recipes, and advise on each framework')
    .option('--fix', 'first mend mistyped keys, empty files, twin files, legacy encodings and invisible text');
  declare<{ fix?: boolean }>(command, ['validate', 'validate --fix --dry-run'], async (context, _, { fix }) => {
    const fixed = fix ? await runPlan(context, { plan: () => planFixes(context.workspace()) }) : undefined;
    const { findings: problems, goals, components, frameworks } = validateWorkspace(context.workspace());
    const findings = [...problems, ...frameworks.flatMap(adviceOn)];
    const errors = findings.filter(({ severity }) => severity === 'error').length;
    const checked = { goals, components, frameworks: frameworks.length };
    context.out.result({ ok: errors === 0, checked, findings, changes: fixed ? changesJson(fixed.plan) : [] }, () => [
      ...(fixed?.lines ?? []),
      ...findings.map(findingLine),
      `Checked ${plural(goals, 'goal')}, ${plural(components, 'component')} and ${plural(frameworks.length, 'framework')}: ${plural(errors, 'error')}.`,
    ]);
    return errors > 0 ? 1 : 0;
  });
}
