import { resolve } from 'node:path';
import type { Command } from 'commander';
import { planInit } from '../../../workspace/init.js';
import type { Declare } from '../../context.js';
import { changesJson } from '../../reports/plan.js';
import { runPlan } from '../../run-plan.js';

export function register(program: Command, declare: Declare): void {
  const command = program.command('init').description('write goal_map.json and forgent.yaml here, to edit');
  declare(command, ['init', 'init -C prompts'], (context) =>
    runPlan(context, {
      plan: () => planInit(resolve(context.flags.C ?? '.')),
      report: ({ plan, lines }) => context.out.result({ changes: changesJson(plan) }, () => lines),
    }),
  );
}
