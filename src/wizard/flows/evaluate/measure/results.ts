import { type AblationOutcome, forkWithout } from '../../../../actions/trials/ablate.js';
import type { RunOutcome } from '../../../../actions/trials/run.js';
import { findingNotes, findingRows, nextSteps } from '../../../../evaluation/ablation/sentences.js';
import {
  columns,
  conditionsLine,
  outcomeWords,
  remarkOn,
  runFigureLines,
  runLines,
  stoppedLine,
} from '../../../../evaluation/report/run-sentences.js';
import { pagerPrompt, type Section } from '../../../prompts/pager.js';
import type { Wizard } from '../../../wizard.js';
import { showReport } from '../report-flow.js';
import { toned } from './job-screens.js';

export async function showRun(wizard: Wizard, typed: readonly [string, string], outcome: RunOutcome): Promise<void> {
  const { names, summary, results, pending } = outcome;
  const [conditions = '', verdict = '', ...evidence] = runLines(summary, names);
  const lines =
    pending > 0
      ? toned([stoppedLine(pending)], 'warning')
      : [...toned([verdict], 'strong'), ...toned([conditions, ...evidence, '', ...runFigureLines(summary, names)])];
  const tasks = results.flatMap((result) => [
    { text: `${result.id}: ${outcomeWords(result, names)}` },
    ...toned(
      [remarkOn(result, names), ...[result.a, result.b].flatMap((side) => side?.files ?? [])].filter(Boolean),
      'dim',
    ),
  ]);
  const sections = [
    { title: 'Result', lines },
    { title: 'Each task, and its winner', lines: tasks },
  ];
  const actions = pending > 0 ? [] : [{ key: 'r', label: 'report' }];
  while ((await wizard.session.ask(pagerPrompt({ question: 'Does it help?', sections, actions }))) === 'r')
    await showReport(wizard, ...typed);
}

export async function showAblation(
  wizard: Wizard,
  { name, fork, conditions, findings, pending }: AblationOutcome,
): Promise<void> {
  const { session } = wizard;
  const steps = nextSteps(name, fork, findings);
  const errors = new Set(findings.flatMap(({ results }) => results.flatMap(({ error }) => error ?? [])));
  const found = [
    ...toned(columns(findingRows(findings))),
    ...toned(['', conditionsLine(conditions), ...findingNotes(findings)], 'dim'),
  ];
  const sections: Section[] =
    pending > 0
      ? [{ title: 'Result', lines: toned([stoppedLine(pending), ...errors], 'warning') }]
      : [
          { title: 'Result', lines: [...found, ...toned(errors, 'warning')] },
          { title: 'Next', lines: toned(steps.lines) },
        ];
  const actions = pending === 0 && steps.cut.length > 0 ? [{ key: 'c', label: 'make that copy' }] : [];
  if ((await session.ask(pagerPrompt({ question: 'Which part helps?', sections, actions }))) !== 'c') return;
  await forkWithout(wizard.workspace, name, fork, steps.cut);
  session.tell(`Made ${fork}. Set it against ${name} on new tasks.`);
}
