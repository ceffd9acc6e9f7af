import { resolve } from 'node:path';
import { programProblem } from '../../../../actions/trials/agent-study.js';
import type { Prepared, StudyOptions, StudyPlace } from '../../../../actions/trials/types.js';
import { attempt, UserError } from '../../../../base/errors.js';
import { namesStdin } from '../../../../disk/named-file.js';
import { displayPath } from '../../../../disk/paths.js';
import { exists } from '../../../../disk/read.js';
import { readTasks } from '../../../../evaluation/judged-runs/tasks.js';
import { AGENT_NAMES, AGENT_TITLES, type AgentName } from '../../../../llm/agents/names.js';
import { findProgram } from '../../../../system/find-program.js';
import { BACK, type Back } from '../../../prompt.js';
import { choose } from '../../../prompts/list.js';
import { runTask } from '../../../prompts/task.js';
import { askText } from '../../../prompts/text.js';
import { type Move, runSteps } from '../../../steps.js';
import type { FinishedStep } from '../../../ui/frame-layout.js';
import type { Wizard } from '../../../wizard.js';
import { requireModel } from '../../model-setup.js';
import { askToStart, toned, withProgress } from './job-screens.js';

type Options = { -readonly [Key in keyof StudyOptions]: StudyOptions[Key] };

const ADJUSTMENTS = [
  { key: 's', label: 'samples' },
  { key: 'l', label: 'limit' },
  { key: 'm', label: 'judge' },
];

/** Asks for the tasks and where to run them, says what it takes, and runs it. */
export async function conductStudy<T>(
  wizard: Wizard,
  subject: FinishedStep,
  last: { tasks: string },
  prepare: (place: StudyPlace, options: StudyOptions) => Promise<Prepared<T>>,
): Promise<T | Back> {
  const { session } = wizard;
  const usual = resolve(wizard.workspace.root, 'tasks.yaml');
  const options: Options = { tasks: last.tasks || (exists(usual) ? displayPath(usual) : '') };
  let outcome: T | Back = BACK;
  const run = async (): Promise<Move> => {
    last.tasks = options.tasks;
    for (;;) {
      const remarks = new Set<string>();
      const warn = (...messages: readonly string[]): void => {
        for (const message of messages) remarks.add(message);
      };
      // The model that the wizard knows is the server's, and no name for the agent.
      const modelFlags = options.agent ? { ...wizard.modelFlags, model: undefined } : wizard.modelFlags;
      const judgeModel = options.judgeModel ?? (options.agent && wizard.modelFlags.model);
      const place = { workspace: wizard.workspace, out: { warn, note: warn }, modelFlags, env: wizard.options.env };
      const job = await runTask(session, 'Counting the calls', () => prepare(place, { ...options, judgeModel }));
      if (job === BACK) return 'back';
      job.assertReady?.();
      const key = await askToStart(
        session,
        job,
        [...toned([settingsLine(options)], 'dim'), ...toned(remarks, 'warning')],
        ADJUSTMENTS,
      );
      if (key === 'escape') return 'back';
      if (key !== 'y') await adjust(wizard, key, options);
      else {
        outcome = await withProgress(session, job, remarks);
        if (outcome !== BACK) return 'next';
        session.tell('Stopped. What was paid for is stored, so starting again goes on from there.');
      }
    }
  };
  await runSteps(session, [
    { run: async () => 'skip', summary: () => subject },
    { run: () => askTasks(wizard, options), summary: () => ({ label: 'Tasks', answer: options.tasks }) },
    {
      run: () => askPlace(wizard, options),
      summary: () => ({ label: 'Run by', answer: options.agent ? AGENT_TITLES[options.agent] : 'the model' }),
    },
    { run: async () => (options.agent && options.agent !== 'codex' ? askLeave(wizard, options) : 'skip') },
    { run },
  ]);
  return outcome;
}

async function askTasks({ session }: Wizard, options: Options): Promise<Move> {
  const typed = await askText(session, {
    question: 'Which file has the tasks?',
    value: options.tasks,
    placeholder: 'such as tasks.yaml',
    help: 'YAML, JSON or CSV: a list of prompts, each with any of criteria, expect and verify.',
    check(text) {
      if (text.trim() === '' || namesStdin(text.trim())) return 'Type the name of a file.';
      const read = attempt(() => readTasks(text.trim()));
      return read instanceof UserError ? read.line : undefined;
    },
  });
  if (typed === BACK) return 'back';
  options.tasks = typed.trim();
  return 'next';
}

async function askPlace(wizard: Wizard, options: Options): Promise<Move> {
  const agents = AGENT_NAMES.filter((name) => findProgram(name, wizard.options.env));
  const hasCommands = readTasks(options.tasks).tasks.some(({ verify }) => verify);
  const choice = await choose<AgentName | 'model'>(wizard.session, {
    question: 'Who does the tasks?',
    intro: agents.length > 0 ? [] : toned([`No coding agent is on PATH: ${AGENT_NAMES.join(', ')}.`], 'dim'),
    items: [
      { value: 'model', label: 'The model', hint: 'in a chat, with no files' },
      ...agents.map((name) => ({ value: name, label: AGENT_TITLES[name], hint: 'in copies of this repository' })),
    ],
    start: options.agent ?? (hasCommands ? agents[0] : undefined),
  });
  if (choice === BACK) return 'back';
  Object.assign(options, { agent: choice === 'model' ? undefined : choice });
  if (options.agent) return 'next';
  // Backing out of the choice of a model, or having none, leaves the user at this question.
  const model = await wizard.session.attempt(() => requireModel(wizard));
  return model === BACK || !model ? askPlace(wizard, options) : 'next';
}

async function askLeave({ session }: Wizard, options: Options): Promise<Move> {
  const split = (text: string): string[] => text.split(',').flatMap((program) => program.trim() || []);
  const typed = await askText(session, {
    question: 'Which commands may it run?',
    value: options.allow?.join(', '),
    placeholder: 'none, or such as: npm test, node',
    help: 'It may always edit its copy. A command that you allow runs as you, and so does any code that it starts.',
    check: (text) => split(text).map(programProblem).find(Boolean),
  });
  if (typed === BACK) return 'back';
  options.allow = split(typed);
  return 'next';
}

function settingsLine({ repeat = 1, maxCalls, judgeModel }: Options): string {
  return `Samples a task: ${repeat}. Limit on calls: ${maxCalls ?? 'none'}.${judgeModel ? ` Judge: ${judgeModel}.` : ''}`;
}

async function adjust({ session }: Wizard, key: string, options: Options): Promise<void> {
  if (key === 'm') {
    const typed = await askText(session, {
      question: 'Which model judges?',
      value: options.judgeModel,
      placeholder: 'the one that is set up',
    });
    if (typed !== BACK) options.judgeModel = typed.trim() || undefined;
    return;
  }
  const [field, question, placeholder] =
    key === 's'
      ? (['repeat', 'How many samples of each task?', '1'] as const)
      : (['maxCalls', 'Stop after how many calls?', 'no limit'] as const);
  const pattern = field === 'repeat' ? /^([1-9]\d?|100)?$/ : /^([1-9]\d{0,5})?$/;
  const typed = await askText(session, {
    question,
    placeholder,
    value: options[field]?.toString(),
    check: (text) =>
      pattern.test(text.trim()) ? undefined : `Type a whole number from 1${field === 'repeat' ? ' to 100' : ''}.`,
  });
  if (typed !== BACK) options[field] = Number(typed) || undefined;
}
