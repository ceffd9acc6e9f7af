import { type Command, Option } from 'commander';
import { type DecisionPlan, type Decisions, planDecisions } from '../../actions/memory/decide.js';
import { elsewhereLines, reportLines, upgradeLines, waitingDetails } from '../../actions/memory/describe.js';
import { openMemory } from '../../actions/memory/open-memory.js';
import { type Review, reviewOf } from '../../actions/memory/review.js';
import { UsageError } from '../../base/errors.js';
import { changesSomething } from '../../disk/plan.js';
import { repositoryAt } from '../../install/plan.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Declare } from '../context.js';
import { repeatable } from '../options.js';
import { changesJson } from '../reports/plan.js';
import { runPlan } from '../run-plan.js';

interface EvolveFlags extends Decisions {
  readonly report?: boolean;
  readonly to?: string[];
  readonly force?: boolean;
}

const EXAMPLES = [
  'evolve bug-hunt',
  'evolve bug-hunt --accept 3f9a1c2e',
  'evolve bug-hunt --accept 3f9a1c2e --text "Run pnpm, never npm." --into domains/typescript',
  'evolve bug-hunt --report',
];
const CONFLICT_HINT = 'Pass --keep-edits to keep your lines, or --force to overwrite them; a backup is kept.';

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('evolve')
    .description('review the lessons that are waiting, and accept or reject them')
    .argument('<name>', 'the framework')
    .addOption(repeatable('--accept <id>', 'add this lesson to the recipe, and rebuild'))
    .option('--text <text>', 'accept it in these words')
    .option('--into <component>', 'add it to a component instead, for every framework')
    .addOption(repeatable('--reject <id>', 'turn this lesson down, and keep it from coming back'))
    .addOption(repeatable('--drop <id>', 'take an accepted lesson out of the recipe'))
    .addOption(new Option('--report', 'tell what was learned, when and why').conflicts(['accept', 'reject', 'drop']))
    .addOption(repeatable('--to <dir>', 'also read the lessons in this repository'))
    .option('--keep-edits', 'settle conflicts in favour of your lines')
    .addOption(new Option('--force', 'overwrite conflicting files, keeping a backup').conflicts('keepEdits'));
  declare<EvolveFlags>(command, EXAMPLES, async (context, [typed = ''], flags) => {
    const { out } = context;
    if (flags.text !== undefined && flags.accept?.length !== 1) throw new UsageError('--text goes with one --accept.');
    if (flags.into !== undefined && !flags.accept) throw new UsageError('--into goes with --accept.');
    const workspace = context.workspace();
    const memory = await openMemory(workspace, typed, flags.to?.map(repositoryAt));
    const id = memory.name;
    out.warn(...memory.warnings);
    if (!flags.accept && !flags.reject && !flags.drop) {
      const review = reviewOf(workspace, memory);
      const { waiting, learned, rejected, cap } = review;
      if (flags.report)
        return out.result({ id, learned, rejected, waiting: waiting.length, cap }, () => reportLines(review));
      out.result({ id, lessons: waiting }, () => waitingLines(review, flags.to));
      if (!flags.to) for (const line of elsewhereLines(workspace, id)) out.note(line);
      return;
    }
    const { plan, applied } = await runPlan(context, {
      plan() {
        const current = context.workspace();
        return planDecisions(current, reviewOf(current, memory), flags);
      },
      force: flags.force,
      conflictHint: CONFLICT_HINT,
      report({ plan: done, lines, applied: isDone }) {
        const { accepted, rejected, dropped, warnings } = done;
        out.warn(...warnings);
        out.result({ id, accepted, rejected, dropped, changes: changesJson(done) }, () => [
          ...lines,
          ...decisionLines(done, isDone),
        ]);
      },
    });
    if (applied && changesSomething(plan)) for (const line of upgradeLines(context.workspace(), id)) out.note(line);
  });
}

function waitingLines({ waiting, framework }: Review, to: readonly string[] = []): string[] {
  const flags = to.map((folder) => ` --to ${shellQuote(folder)}`).join('');
  if (waiting.length === 0) return [`No lesson is waiting for ${framework.name}.`];
  return [
    ...waiting.flatMap((lesson) => [
      `${lesson.id}  ${`${lesson.count}x`.padEnd(4)}${lesson.text}`,
      ...waitingDetails(lesson).map((line) => `${' '.repeat(14)}${line}`),
    ]),
    '',
    `Decide with: forgent-wizard evolve ${shellQuote(framework.name)}${flags} --accept ID, or --reject ID`,
  ];
}

function decisionLines({ accepted, rejected, dropped }: DecisionPlan, applied: boolean): string[] {
  const lines = (texts: readonly string[], done: string, planned: string): string[] =>
    texts.map((text) => `${applied ? done : `Would ${planned}`}: ${text}`);
  return [
    ...lines(accepted, 'Accepted', 'accept'),
    ...lines(rejected, 'Rejected', 'reject'),
    ...lines(dropped, 'Dropped', 'drop'),
  ];
}
