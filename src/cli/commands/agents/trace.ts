import { basename, resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { didYouMean } from '../../../base/did-you-mean.js';
import { UsageError, UserError } from '../../../base/errors.js';
import { foldName, plural } from '../../../base/words.js';
import { displayPath, portablePath } from '../../../disk/paths.js';
import { TRACES_FOLDER } from '../../../install/team-folders.js';
import { checkTrace, outcomeOf, ROUND_LIMIT, type Violation } from '../../../traces/check.js';
import { listTraces, readTrace, skipWarnings, type Trace, type TraceStep } from '../../../traces/read.js';
import type { Declare } from '../../context.js';
import { table } from '../../table.js';

interface Run extends Trace {
  readonly outcome: string;
  readonly violations: readonly Violation[];
}

const EXAMPLES = ['trace', 'trace fix-login', 'trace --check'];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('trace')
    .description("list an installed team's runs, or draw one as a timeline")
    .argument('[id]', `a file in ${TRACES_FOLDER}`)
    .option('--check', "exit 1 if a run broke the team's rules")
    .option('--rounds <n>', 'the round limit, if you changed it', parseRounds, ROUND_LIMIT);
  declare<{ check?: boolean; rounds: number }>(command, EXAMPLES, (context, [id], { check, rounds }) => {
    const { root, out } = context;
    const files = listTraces(root);
    const read = (id === undefined ? files : [pick(files, id)]).map((file) => readTrace(root, file));
    const unreadable = read.filter((trace) => trace instanceof UserError);
    if (id !== undefined && unreadable[0]) throw unreadable[0];
    const runs = read.flatMap((trace): Run[] =>
      trace instanceof UserError
        ? []
        : [{ ...trace, outcome: outcomeOf(trace.steps), violations: checkTrace(trace.steps, rounds) }],
    );
    out.warn(...unreadable.map(({ message }) => message), ...runs.flatMap(skipWarnings));
    const values = runs.map((run) => ({ ...run, path: portablePath(root, run.path) }));
    const [one] = id === undefined ? [] : runs;
    out.result(one ? values[0] : values, () => [...(one ? timeline(one) : list(runs)), ...findings(runs, check)]);
    return check && (unreadable.length > 0 || runs.some(({ violations }) => violations.length > 0)) ? 1 : 0;
  });
}

function parseRounds(text: string): number {
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1.');
}

function pick<File extends { id: string; path: string }>(files: readonly File[], typed: string): File {
  const id = basename(typed).replace(/\.jsonl$/i, '');
  // The old folder may have a run of the same name, which its path tells apart.
  const file =
    files.find((one) => one.path === resolve(typed)) ??
    files.find((one) => one.id === id) ??
    files.find((one) => foldName(one.id) === foldName(id));
  if (file) return file;
  const hint =
    didYouMean(
      id,
      files.map((one) => one.id),
    ) ?? 'See: forgent-wizard trace';
  throw new UsageError(`There is no run "${typed}" in ${TRACES_FOLDER}.`, hint);
}

function list(runs: readonly Run[]): string[] {
  if (runs.length === 0)
    return [`No runs in ${TRACES_FOLDER}. A team logs them: forgent-wizard install NAME --as team`];
  return table([
    ['RUN', 'STARTED', 'STEPS', 'OUTCOME'],
    ...runs.map(({ id, steps, outcome }) => [id, steps[0]?.ts ?? '', String(steps.length), outcome]),
  ]);
}

function timeline({ id, steps, outcome }: Run): string[] {
  const rows = steps.map((step, index) => {
    const isNested = step.operation === 'execute' || step.operation === 'critique';
    const rail = isNested ? '│  ' : index === 0 ? '┌ ' : index === steps.length - 1 ? '└ ' : '├ ';
    const work = [step.subtask, isNested && step.iteration && `#${step.iteration}`].filter(Boolean).join(' ');
    const time = /\d\d:\d\d(:\d\d)?/.exec(step.ts ?? '')?.[0] ?? '';
    return [time, rail + step.operation, step.agent ?? '', work, resultOf(step)];
  });
  return [`${id}: ${plural(steps.length, 'step')}, ${outcome}`, ...table(rows)];
}

function resultOf({ operation, verdict, blockers, warnings }: TraceStep): string {
  if (operation === 'escalate') return 'NEEDS_HUMAN';
  const counts = [blockers && plural(blockers, 'blocker'), warnings && plural(warnings, 'warning')];
  return [verdict, ...counts].filter(Boolean).join(', ');
}

function findings(runs: readonly Run[], check = false): string[] {
  const lines = runs.flatMap(({ path, violations }) =>
    violations.map(({ line, message }) => `${displayPath(path)}:${line}: ${message}.`),
  );
  const total = check ? [`Checked ${plural(runs.length, 'run')}: ${plural(lines.length, 'problem')}.`] : [];
  return lines.length + total.length > 0 ? ['', ...lines, ...total] : [];
}
