import type { Command } from 'commander';
import { editComponent, planEdit } from '../../../authoring/edit.js';
import { UsageError } from '../../../base/errors.js';
import { displayPath } from '../../../disk/paths.js';
import { openInEditor } from '../../../system/editor.js';
import { shellQuote } from '../../../system/shell-quote.js';
import type { Context, Declare } from '../../context.js';
import { findingLine, planJson, reportLines } from '../../reports/authoring.js';

export function register(component: Command, declare: Declare): void {
  declare(
    component
      .command('edit')
      .description('open a component in $EDITOR and check the result; a built-in one is copied first')
      .argument('<component>', 'an id such as personas/critic'),
    ['component edit personas/critic'],
    (context, [typed = '']) => edit(context, typed),
  );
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
