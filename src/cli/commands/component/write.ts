import type { Command } from 'commander';
import { assertFree, newReference } from '../../../authoring/authoring-plan.js';
import { planClone, planNew } from '../../../authoring/create.js';
import { editComponent, planEdit } from '../../../authoring/edit.js';
import { DEFAULT_CATEGORY, planSaveGoal } from '../../../authoring/save-goal.js';
import { UsageError } from '../../../base/errors.js';
import { displayPath } from '../../../disk/paths.js';
import { describer, generateOnce } from '../../../generation/generate.js';
import { openInEditor } from '../../../system/editor.js';
import { shellQuote } from '../../../system/shell-quote.js';
import type { Context, Declare } from '../../context.js';
import { findingLine, planJson, reportLines } from '../../reports/authoring.js';
import { write } from './carry-out.js';

export function registerWriting(component: Command, declare: Declare): void {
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
  declare(
    component
      .command('edit')
      .description('open a component in $EDITOR and check the result; a built-in one is copied first')
      .argument('<component>', 'an id such as personas/critic'),
    ['component edit personas/critic'],
    (context, [typed = '']) => edit(context, typed),
  );
  declare(
    component
      .command('clone')
      .description('copy a component under a new name')
      .argument('<component>', 'an id such as personas/critic')
      .argument('<new>', 'the new name'),
    ['component clone personas/critic harsh_critic'],
    (context, [typed = '', name = '']) => write(context, (workspace) => planClone(workspace, typed, name)),
  );
  declare<{ as: string; describe?: string; category?: string }>(
    component
      .command('save-goal')
      .description("add a framework's selection of components to the goal map")
      .argument('<framework>', 'the framework')
      .requiredOption('--as <id>', "the new goal's id")
      .option('--describe <text>', "its description; by default that of the framework's goal")
      .option('--category <name>', `its category; by default "${DEFAULT_CATEGORY}"`),
    ['component save-goal bug-hunt --as HUNT_FLAKY_TESTS --describe "Find why a test fails only sometimes."'],
    (context, [name = ''], { as: id, describe: description, category }) =>
      write(context, (workspace) => planSaveGoal(workspace, name, { id, description, category })),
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
    const model = (await import('../../model.js')).openModel(context);
    const description = described?.trim() || describer(workspace, (message) => out.warn(message))(reference);
    const { status } = await generateOnce(workspace, model, { reference, description });
    if (status === 'exists') assertFree(context.workspace().library, reference);
    out.note(`Used ${model.describeUsage()}. The text is a draft: read it before you rely on it.`);
  }
  out.result(planJson(plan), () => reportLines(plan, !flags.dryRun));
}

async function edit(context: Context, typed: string): Promise<number> {
  const { out, flags } = context;
  const { env, stdin } = process;
  const workspace = context.workspace();
  const plan = planEdit(workspace, typed);
  if (flags.dryRun) {
    out.result({ ...planJson(plan), findings: [] }, () => reportLines(plan, false));
    return 0;
  }
  // Away from a terminal, an editor that the user has set may be a script.
  if (stdin.isTTY ? !context.canAsk : !env.VISUAL && !env.EDITOR) {
    throw new UsageError('An editor cannot be opened here.', 'Run it on a terminal, without --no-input or --json.');
  }
  const edited = await editComponent(workspace, typed, (path) => openInEditor(path, env));
  const { findings } = edited;
  out.result({ ...planJson(edited), findings }, () => [...reportLines(edited, true), ...findings.map(findingLine)]);
  if (findings.every(({ severity }) => severity !== 'error')) return 0;
  out.note(
    `Your text is saved in ${displayPath(edited.path)}. Mend it: forgent-wizard component edit ${shellQuote(edited.id)}`,
  );
  return 1;
}
