import { expect, test } from 'vitest';
import { effectsOf } from '../../src/evaluation/ablation/effects.js';
import { partsOf } from '../../src/evaluation/ablation/parts.js';
import { runStudy } from '../../src/evaluation/judged-runs/run.js';
import { requireContender } from '../../src/evaluation/scorecards/variant.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';
import { component, goalMap } from '../support/folder.js';
import { modelServer } from '../support/model-server.js';
import { answering, build, questions, times } from './support.js';

const LIBRARY = {
  'goal_map.json': goalMap({ persona: 'voice', protocol: 'steps', constraints: ['good', 'bad'] }),
  'components-library/personas/voice.md': 'Speak plainly.',
  'components-library/protocols/steps.md': 'Go step by step.',
  'components-library/constraints/good.md': 'Always give the units.\n\nCheck them twice.',
  'components-library/constraints/bad.md': component({ requires: ['extra'] }, 'Always guess.'),
  'components-library/constraints/extra.md': 'Guess boldly.',
};

async function framework(files = {}, env = {}) {
  const ws = workspace({ ...LIBRARY, ...files }, env);
  await build(ws, 'mine', { goal: 'MINE', context: 'We ship on Fridays.', lessons: ['Round to cents.'] });
  const parts = () => {
    const opened = openWorkspace(ws.root);
    return Object.fromEntries(partsOf(opened, requireContender(opened, 'mine')).map((part) => [part.id, part]));
  };
  return { ws, parts };
}

test('each variant lacks its own part and keeps every hand edit', async () => {
  const { ws, parts } = await framework();
  ws.edit('output/mine/00_PERSONA.md', (text) => text.replace('Speak plainly.', 'Speak plainly.\n\nMy own line.'));
  ws.edit('output/mine/01_PROMPT_TEMPLATE.md', (text) => text.replace('them twice', 'them thrice'));
  const all = parts();
  const own = {
    'personas/voice': 'Speak plainly',
    'protocols/steps': 'step by step',
    'constraints/good': 'give the units',
    'constraints/bad': 'Always guess',
    'constraints/extra': 'Guess boldly',
    notes: 'Fridays',
    lessons: 'Round to cents',
  };
  expect(Object.keys(all).sort()).toEqual(Object.keys(own).sort());
  for (const [id, { without, tokens, takesAlong }] of Object.entries(all)) {
    const text = without.documents.persona + without.documents.template;
    expect(Object.keys(own).filter((other) => !text.includes(own[other]))).toEqual([id, ...takesAlong]);
    expect(text).toMatch(/My own line.*them thrice/s);
    expect(tokens).toBeGreaterThan(0);
  }
  expect(all['constraints/bad'].takesAlong).toEqual(['constraints/extra']);
  expect(all['constraints/good'].hasEdits).toBe(true);
});

test('a framework that is out of date is refused, since old text would pass for a hand edit', async () => {
  const { ws, parts } = await framework();
  ws.write('components-library/personas/voice.md', 'Mumble.');
  expect(parts).toThrow('out of date');
});

test('ablate finds the parts, reuses the whole, prints commands that work, and feeds improve', async () => {
  const answer = (system) =>
    `${system.includes('give the units') ? 'units' : ''} ${system.includes('Always guess') ? 'guess' : 'sure'}`;
  const server = await modelServer(answering(answer));
  const tasks = [
    ...questions(10, { expect: { contains: 'units' } }),
    ...questions(20, { expect: { absent: 'guess' } }).slice(10),
  ];
  const { ws } = await framework({ 't.json': JSON.stringify(tasks) }, server.env);
  await ws.ok('ab', 'run', 'mine', 'none', '--tasks', 't.json');
  const ablate = ['ab', 'ablate', 'mine', '--tasks', 't.json'];
  const { components, calls, commands } = (await ws.ok(...ablate, '--json')).json();
  expect(calls).toEqual({ made: 140, reused: 20 });
  const shown = components.filter(({ effect }) => effect !== 'not-shown');
  expect(shown).toMatchObject([
    { id: 'constraints/good', effect: 'helps', pValue: 14 / 1024 },
    { id: 'constraints/bad', effect: 'hurts', pValue: 14 / 1024 },
  ]);
  const { stdout } = await ws.ok(...ablate);
  expect(stdout).not.toMatch(/useless|no effect|does nothing/i);
  expect(
    stdout
      .trim()
      .split('\n')
      .slice(-2)
      .map((line) => line.trim()),
  ).toEqual(commands);
  expect((await ws.shell(`${commands.join(' && ')} --without notes`)).code).toBe(0);
  expect(ws.persona('mine-2') + ws.template('mine-2')).not.toMatch(/Always guess|Fridays/);
  expect(ws.persona('mine')).toContain('Fridays');

  server.answer = answering(() => 'Guess only when asked to.');
  await ws.ok('component', 'improve', 'constraints/bad', '--dry-run');
  expect(server.calls.at(-1).text).toMatch(/went better.*Question 10.*guess/);
});

/** mulberry32 */
function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** The real study, with a runner that passes by chance. `shifts` say how leaving out each part moves that chance. */
async function simulate(random, shifts, repeat) {
  const tasks = questions(20, { verify: 'x' }).map((task) => [{ ...task, ease: 0.35 + 0.3 * random() }]);
  const runner = async ({ ease }, { shift }) => ({
    reply: '',
    transcript: [],
    cost: { input: 0, output: 0 },
    verified: random() < ease + shift,
  });
  const study = { side: { shift: 0 }, rivals: shifts.map((shift) => ({ shift })), tasks, repeat, jobs: 1, runner };
  return effectsOf((await runStudy(study)).byRival).map(({ effect }) => effect);
}

async function studies(count, shifts, repeat) {
  const random = seeded(16);
  const all = [];
  for (const _ of times(count)) all.push(await simulate(random, shifts, repeat));
  return (isHit) => all.filter(isHit).length / count;
}

test('with 20 tasks, a planted helpful part and a planted harmful one are found, and never the wrong way round', async () => {
  const share = await studies(50, [-0.45, 0.45, 0, 0, 0], 3);
  expect(share(([good, bad]) => good === 'helps' && bad === 'hurts')).toBeGreaterThanOrEqual(0.95);
  expect(share(([good, bad]) => good === 'hurts' || bad === 'helps')).toBe(0);
});

test.each([1, 3])('with %i samples a task, equal parts are flagged in at most 5% of studies', async (repeat) => {
  const share = await studies(200, [0, 0, 0, 0, 0], repeat);
  expect(share((effects) => effects.some((effect) => effect !== 'not-shown'))).toBeLessThanOrEqual(0.05);
});
