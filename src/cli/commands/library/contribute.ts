import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { contributionOf } from '../../../actions/sources/contribute.js';
import { displayPath } from '../../../disk/paths.js';
import { planFile } from '../../../sharing/export/plan-file.js';
import { shellQuote } from '../../../system/shell-quote.js';
import type { Declare } from '../../context.js';
import { writtenJson } from '../../reports/plan.js';
import { runPlan } from '../../run-plan.js';

export function register(library: Command, declare: Declare): void {
  const command = library
    .command('contribute')
    .description('write your change of a shared component as a patch and a pull-request text; it sends nothing')
    .argument('<component>', 'an id such as constraints/small_commits')
    .option('--out <folder>', 'where the two files go; contributions/ by default')
    .option('--force', 'replace what is there, keeping a backup');
  const examples = ['library contribute constraints/small_commits'];
  declare<{ out?: string; force?: boolean }>(command, examples, async (context, [typed = ''], flags) => {
    const workspace = context.workspace();
    const { name, warnings, ...contribution } = contributionOf(workspace, typed);
    context.out.warn(...warnings);
    const root = flags.out === undefined ? workspace.root : resolve(flags.out);
    const stem = flags.out === undefined ? join('contributions', name) : name;
    const files = [
      { fileName: `${stem}.patch`, content: Buffer.from(contribution.patch) },
      { fileName: `${stem}.md`, content: contribution.text },
    ];
    await runPlan(context, {
      plan: () => ({ root, changes: files.flatMap((file) => planFile(file, root, true).changes) }),
      force: flags.force,
      backupRoot: workspace.root,
      report: (outcome) =>
        context.out.result({ ...contribution, ...writtenJson(workspace.root, outcome) }, () => [
          ...outcome.lines,
          `Nothing was sent. In your clone of ${contribution.source}, run:`,
          `  git apply ${shellQuote(join(root, `${stem}.patch`))}`,
          `Then open a pull request with the text in ${displayPath(join(root, `${stem}.md`))}.`,
        ]),
    });
  });
}
