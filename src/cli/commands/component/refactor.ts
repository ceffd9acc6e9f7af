import type { Command } from 'commander';
import { planMerge } from '../../../authoring/refactor/merge.js';
import { planRename } from '../../../authoring/refactor/rename.js';
import { planSplit } from '../../../authoring/refactor/split.js';
import { type BumpPlan, planBump } from '../../../authoring/versions/bump.js';
import { STEPS } from '../../../authoring/versions/change-severity.js';
import type { Declare } from '../../context.js';
import { parseChoice } from '../../options.js';
import { planJson, reportLines } from '../../reports/authoring.js';
import { carryOut, refactor } from './carry-out.js';

export function registerRefactoring(component: Command, declare: Declare): void {
  declare(
    component
      .command('rename')
      .description('rename a component and update every reference to it')
      .argument('<component>', 'an id such as personas/critic')
      .argument('<new>', 'the new name'),
    ['component rename small_commits tiny_commits --dry-run', 'component rename small_commits tiny_commits --yes'],
    (context, [typed = '', name = '']) => refactor(context, (workspace) => planRename(workspace, typed, name)),
  );
  declare(
    component
      .command('split')
      .description('make each part of a component a component of its own')
      .argument('<component>', 'an id such as personas/critic'),
    ['component split domains/billing'],
    (context, [typed = '']) => refactor(context, (workspace) => planSplit(workspace, typed)),
  );
  declare<{ as: string }>(
    component
      .command('merge')
      .description('join components of one kind, and update every reference to them')
      .argument('<components...>', 'two or more of one kind')
      .requiredOption('--as <new>', 'the name of the result, which may be one of them'),
    ['component merge small_commits clear_subjects --as commit_rules'],
    (context, names, flags) => refactor(context, (workspace) => planMerge(workspace, names, flags.as)),
  );
  declare(
    component
      .command('bump')
      .description("raise a component's version by the step that its changes call for")
      .argument('<component>', 'an id such as personas/critic')
      .argument('[step]', 'major, minor or patch, to choose it yourself'),
    ['component bump small_commits minor', 'component bump small_commits --dry-run'],
    async (context, [typed = '', typedStep]) => {
      const step = typedStep === undefined ? undefined : parseChoice('step', typedStep, STEPS);
      const plan = await carryOut(context, (workspace) => planBump(workspace, typed, step));
      const { from, to, suggested, differences } = plan;
      context.out.result({ ...planJson(plan), from, to, suggested, differences }, () => [
        ...bumpLines(plan),
        ...reportLines(plan, !context.flags.dryRun),
      ]);
    },
  );
}

function bumpLines({ id, from, to, suggested, differences, comparedWith }: BumpPlan): string[] {
  const verdict = suggested ? `a ${suggested} step is suggested:` : 'nothing has changed.';
  return [
    ...(comparedWith ? [`Compared with ${comparedWith}, ${verdict}`] : []),
    ...differences.map(({ step, reason }) => `  ${step}  ${reason}`),
    ...(from === to ? [] : [`${id}: ${from ?? 'no version'} -> ${to}`]),
  ];
}
