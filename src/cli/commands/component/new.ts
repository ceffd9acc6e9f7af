import type { Command } from 'commander';
import { assertFree, newReference } from '../../../authoring/authoring-plan.js';
import { planNew } from '../../../authoring/create.js';
import { describer, generateOnce } from '../../../generation/generate.js';
import { shellQuote } from '../../../system/shell-quote.js';
import { write } from '../../authoring-plans.js';
import type { Context, Declare } from '../../context.js';
import { planJson, reportLines } from '../../reports/authoring.js';

export function register(component: Command, declare: Declare): void {
  declare<{ describe?: string; generate?: boolean }>(
    component
      .command('new')
      .description("start a component from its kind's template, or have the model write it")
      .argument('<kind/name>', 'such as constraints/small_commits')
      .option('--describe <text>', 'what it is for')
      .option('--generate', 'have the model write it'),
    [
      'component new constraints/small_commits',
      'component new personas/skeptic --generate --describe "Asks for proof"',
    ],
    async (context, [id = ''], { describe, generate }) => {
      if (generate) return generateNew(context, id, describe);
      await write(context, (workspace) => planNew(workspace, id, describe));
      return context.flags.dryRun || context.out.note(`Fill it in: forgent-wizard component edit ${shellQuote(id)}`);
    },
  );
}

async function generateNew(context: Context, typed: string, described: string | undefined): Promise<void> {
  const { out, flags } = context;
  const workspace = context.workspace();
  const reference = newReference(typed);
  assertFree(workspace.library, reference);
  // The template's plan names the same file.
  const plan = planNew(workspace, typed);
  if (!flags.dryRun) {
    const model = await context.model();
    const description = described?.trim() || describer(workspace, (message) => out.warn(message))(reference);
    const { status } = await generateOnce(workspace, model, { reference, description });
    if (status === 'exists') assertFree(context.workspace().library, reference);
    out.note(`Used ${model.describeUsage()}. The text is a draft: read it before you rely on it.`);
  }
  out.result(planJson(plan), () => reportLines(plan, !flags.dryRun));
}
