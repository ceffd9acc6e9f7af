import { resolve } from 'node:path';
import { prepareHistory, testCommandOf } from '../../../../actions/trials/tasks-from-git.js';
import { plural } from '../../../../base/words.js';
import { applyPlan } from '../../../../disk/apply.js';
import { displayPath } from '../../../../disk/paths.js';
import { exists } from '../../../../disk/read.js';
import { NONE_KEPT, TESTS_SLOT } from '../../../../evaluation/judged-runs/git-tasks.js';
import { BACK } from '../../../prompt.js';
import { pagerPrompt } from '../../../prompts/pager.js';
import { askText, type TextOptions } from '../../../prompts/text.js';
import { type Move, runSteps, type Step } from '../../../steps.js';
import type { Wizard } from '../../../wizard.js';
import { askToStart, toned, withProgress } from './job-screens.js';

export async function historyFlow(
  { session, workspace, options, modelFlags }: Wizard,
  last: { tasks: string },
): Promise<void> {
  const answers = {
    verify: testCommandOf(workspace) ?? '',
    setup: '',
    out: displayPath(resolve(workspace.root, 'tasks.yaml')),
  };
  const ask = (key: keyof typeof answers, label: string, prompt: TextOptions): Step => ({
    async run() {
      const typed = await askText(session, { ...prompt, value: answers[key] });
      if (typed === BACK) return 'back';
      answers[key] = typed.trim();
      return 'next';
    },
    summary: () => ({ label, answer: answers[key] || 'none' }),
  });
  const search = async (): Promise<Move> => {
    const job = await prepareHistory(workspace, options.env, { ...answers, timeout: modelFlags.timeout });
    const history = (await askToStart(session, job)) === 'y' ? await withProgress(session, job) : BACK;
    if (history === BACK) return 'back';
    const { tasks, dropped } = history;
    await applyPlan(history.plan(), { conflictHint: 'Choose another name.' });
    if (tasks.length > 0) last.tasks = answers.out;
    const result =
      tasks.length > 0
        ? `${plural(tasks.length, 'task')} in ${answers.out}. Read the prompts before a trial.`
        : NONE_KEPT;
    const sections = [
      {
        title: 'Kept',
        lines: [
          ...toned([result], 'strong'),
          ...toned(tasks.map(({ id, prompt }) => `${id} ${prompt.split('\n', 1)}`)),
        ],
      },
      {
        title: 'Dropped',
        lines: toned(
          dropped.map(({ id, reason }) => `${id} ${reason}`),
          'dim',
        ),
      },
    ].filter(({ lines }) => lines.length > 0);
    await session.ask(pagerPrompt({ question: 'Tasks from the history', sections, actions: [] }));
    return tasks.length > 0 ? 'next' : 'back';
  };
  await runSteps(session, [
    ask('verify', 'Tests', {
      question: 'Which command runs the tests?',
      placeholder: `such as pytest ${TESTS_SLOT}`,
      help: `${TESTS_SLOT} stands for the test files of one commit, which is much quicker than the whole suite.`,
      check: (text) => (text.trim() === '' ? 'Type a command.' : undefined),
    }),
    ask('setup', 'Setup', {
      question: 'Which command prepares a fresh copy?',
      placeholder: 'none, or such as npm ci',
      help: 'A copy has only the files that git tracks.',
    }),
    ask('out', 'File', {
      question: 'Save the tasks as which file?',
      check: (text) =>
        text.trim() === '' || exists(resolve(text.trim())) ? 'Type the name of a new file.' : undefined,
    }),
    { run: search },
  ]);
}
