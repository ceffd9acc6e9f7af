import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { componentAt, library, nameAt, times } from './fixtures.js';
import { twentyJobs } from './generate.js';
import { besideBareNode, EXECUTABLE, folder, medians, peakMemory, timeCommand } from './measure.js';
import { fiftyWriters, STATE_READ, workspaceWithEvents } from './memory.js';
import { worstGrowth } from './parsers.js';
import { rulerBeside } from './ruler.js';
import { agentRun, judgedRun } from './trials.js';
import { firstFrame, keyInGoalFilter, keyToRepaint } from './wizard.js';

const BUILD = ['build', 'demo', '--goal', 'REVIEW_AGAINST_STANDARDS'];

const INSTALL = ['install', 'demo', '--as', 'rules', '--host', 'copilot,claude,cursor,gemini,codex', '--yes'];
const INSTALL_SKILL = ['install', 'demo', '--as', 'skill', '--host', 'claude', '--yes'];

async function builtWorkspace() {
  const root = folder();
  await timeCommand(BUILD, root);
  return root;
}

async function builtRepository() {
  const root = await builtWorkspace();
  execFileSync('git', ['init', '-q'], { cwd: root });
  return root;
}

/** Copies of one real card a side, under different task labels. */
async function scoredWorkspace(cards) {
  const root = await builtWorkspace();
  for (const [name, result] of Object.entries({ demo: 'pass', none: 'fail' })) {
    await timeCommand(
      `score ${name} --turns 2 --adherence 4 --clarity 4 --interventions 1 --result ${result}`.split(' '),
      root,
    );
  }
  const cardsFolder = join(root, 'scorecards');
  for (const name of readdirSync(cardsFolder)) {
    const card = JSON.parse(readFileSync(join(cardsFolder, name), 'utf8'));
    for (let index = 1; index < cards / 2; index++)
      writeFileSync(join(cardsFolder, `${index}-${name}`), JSON.stringify({ ...card, task: `task ${index}` }));
  }
  return root;
}

async function importPrompts() {
  const prompts = times(1000, (index) => [`prompts/${nameAt(index)}.md`, componentAt(index)]);
  const [elapsed] = await medians([() => timeCommand(['import', 'prompts'], folder(prompts))], 3);
  return `${(elapsed / 1000).toFixed(1)} s`;
}

/** `prepare` gives a fresh folder for every run, and is not timed. */
async function timeAndMemory(args, prepare) {
  const time = await besideBareNode(async () => timeCommand(args, await prepare()));
  return `${time}, ${await peakMemory([EXECUTABLE, ...args], await prepare())}`;
}

const buildIn = (root) => () => {
  for (const name of ['output', '.forgent']) rmSync(join(root, name), { recursive: true, force: true });
  return timeCommand([...BUILD, '--persona', nameAt(1), '--persona', nameAt(2)], root);
};

async function buildInLargeLibrary() {
  const [usual, large] = await medians([buildIn(library(10)), buildIn(library(10_000))]);
  return `${large.toFixed(0)} ms, ${(large / usual).toFixed(2)} times the usual`;
}

/** The same 100 components, in the workspace and in a source. */
async function buildWithSource() {
  const repository = library(100);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=B', '-c', 'user.email=b@example.com', ...args], { cwd: repository });
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-qm', 'Library'],
  ])
    git(...args);
  const [own, synced] = [library(100), folder()];
  writeFileSync(join(own, 'forgent.yaml'), 'version: 1\n');
  await timeCommand(['library', 'add', repository, '--yes'], synced);
  const [without, withOne] = await medians([buildIn(own), buildIn(synced)]);
  return `${withOne.toFixed(0)} ms, ${(withOne / without).toFixed(2)} times one without`;
}

async function atTenTimes(args, small, large) {
  const [before, after] = await medians(
    [small, large].map((root) => () => timeCommand(args, root)),
    3,
  );
  return `${before.toFixed(0)} ms to ${after.toFixed(0)} ms, ${(after / before).toFixed(1)} times`;
}

let libraries;
const scaling = (...args) => [
  `${args.join(' ')}, 1,000 to 10,000 components`,
  () => {
    libraries ??= [1000, 10_000].map((count) => library(count, { recipes: true }));
    return atTenTimes(args, ...libraries);
  },
];

/** A row is a name, and a function that measures and returns the figures as text. */
export const ROWS = [
  ['version', () => besideBareNode(() => timeCommand(['--version']))],
  ['build', () => timeAndMemory(BUILD, folder)],
  ['build, with an empty cache folder', () => besideBareNode(() => timeCommand(BUILD, folder(), { HOME: folder() }))],
  ['install, rules for five hosts', () => timeAndMemory(INSTALL, builtWorkspace)],
  ['install, rules in a git repository', () => timeAndMemory(INSTALL, builtRepository)],
  ['install, a skill', () => timeAndMemory(INSTALL_SKILL, builtWorkspace)],
  ['use', () => timeAndMemory(['use', 'demo', 'Is this right?', '--file', 'output/demo/recipe.yaml'], builtWorkspace)],
  ['use, a goal', () => timeAndMemory(['use', '2', 'Why?'], folder)],
  ['wizard, first frame', firstFrame],
  ['wizard, key in the goal filter', keyInGoalFilter],
  ['wizard, key to repaint among 10,000', keyToRepaint],
  ['build with 5 of 10,000 components', buildInLargeLibrary],
  ['build with a synced source', buildWithSource],
  scaling('list', 'components'),
  scaling('search', 'cache'),
  scaling('validate'),
  scaling('build', '--all'),
  [
    'ab report, 1,000 to 10,000 cards',
    async () =>
      atTenTimes(['ab', 'report', 'demo', 'none'], await scoredWorkspace(1000), await scoredWorkspace(10_000)),
  ],
  [
    'state read, 100 events',
    async () => {
      const root = await workspaceWithEvents(100);
      return besideBareNode(() => timeCommand(STATE_READ, root));
    },
  ],
  [
    'state read, 1,000 to 10,000 events',
    async () => atTenTimes(STATE_READ, await workspaceWithEvents(1000), await workspaceWithEvents(10_000)),
  ],
  ['state write, fifty at once', fiftyWriters],
  ['ab run, judged, 25 to 100 tasks', judgedRun],
  ['ab run, in an agent, 25 to 100 tasks', agentRun],
  ['import, 1,000 files', importPrompts],
  ['generate, 20 jobs of 500 ms', twentyJobs],
  ['parsers, 20 KB to 200 KB of hostile text', worstGrowth],
];

/** These install a package from the registry, so they run only when named. */
export const ROWS_ON_REQUEST = [['ruler 0.3.44, one rule for five hosts', () => rulerBeside(builtWorkspace)]];
