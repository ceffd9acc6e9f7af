import { resolve } from 'node:path';
import type { Command } from 'commander';
import { applyPlan } from '../../disk/apply.js';
import { planInit } from '../../workspace/init.js';
import type { Declare } from '../context.js';
import { changesJson, planLines } from '../reports/plan.js';

export function register(program: Command, declare: Declare): void {
  const command = program.command('init').description('write goal_map.json and forgent.yaml here, to edit');
  declare(command, ['init', 'init -C prompts'], async ({ flags, out }) => {
    const replan = (): ReturnType<typeof planInit> => planInit(resolve(flags.C ?? '.'));
    const plan = flags.dryRun ? replan() : (await applyPlan(replan(), { replan })).plan;
    out.result({ changes: changesJson(plan) }, () => planLines(plan, !flags.dryRun));
  });
}
