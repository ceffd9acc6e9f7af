import type { Command } from 'commander';
import { type BumpPlan, planBump } from '../../../authoring/versions/bump.js';
import { STEPS } from '../../../authoring/versions/change-severity.js';
import { write } from '../../authoring-plans.js';
import type { Declare } from '../../context.js';
import { parseChoice } from '../../options.js';

export function register(component: Command, declare: Declare): void {
  declare(
    component
      .command('bump')
      .description("raise a component's version by the step that its changes call for")
      .argument('<component>', 'an id such as personas/critic')
      .argument('[step]', 'major, minor or patch, to choose it yourself'),
    ['component bump small_commits minor', 'component bump small_commits --dry-run'],
    async (context, [typed = '', typedStep]) => {
      const step = typedStep === undefined ? undefined : parseChoice('step', typedStep, STEPS);
      await write(
        context,
        (workspace) => planBump(workspace, typed, step),
        (plan) => {
          const { from, to, suggested, differences } = plan;
          return { json: { from, to, suggested, differences }, lines: bumpLines(plan) };
        },
      );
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
