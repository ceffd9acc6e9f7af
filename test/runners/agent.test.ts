import { symlinkSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { AGENT_NAMES } from '../../src/llm/agents/names.js';
import { answering, HUNT_TEXT, questions, twoFrameworks } from '../evaluation/support.js';
import { modelServer, WAIT } from '../support/model-server.js';
import { agentFor, repository } from '../support/repository.js';

const VERIFY = 'grep -q new a.txt';
const FIX_WITH_RULES = `grep -rqs --exclude-dir=.git '${HUNT_TEXT}' . && echo new > a.txt`;

async function setUp({
  name = 'claude',
  tasks = questions(1, { verify: VERIFY }),
  script = FIX_WITH_RULES,
  stdout,
} = {}) {
  const ws = await twoFrameworks({ 'a.txt': 'old\n', 't.json': JSON.stringify(tasks) });
  const repo = repository(ws);
  repo.commit('Start');
  const agent = agentFor(ws, name, { script, stdout });
  const args = ['ab', 'run', 'bug-hunt', 'none', '--tasks', 't.json', '--agent', name];
  return { ws, agent, args, ...repo, run: (...more) => ws.run(...args, '--yes', '--json', ...more) };
}

const withoutState = (snapshot) => Object.entries(snapshot).filter(([path]) => !path.startsWith('.forgent'));

test.each(AGENT_NAMES)('%s gets one side as its rules, and leave for what is allowed', async (name) => {
  const { run, agent } = await setUp({ name });
  expect((await run('--allow', 'npm test')).json()).toMatchObject({
    agent: name,
    wins: { a: 1 },
    figures: { a: { passRate: 1, tokens: 110, seconds: expect.any(Number) }, b: { passRate: 0 } },
  });
  expect(agent.read('stdin')).toMatch(/^Nobody will answer.*Question 0/s);
  expect(agent.read('args') + agent.read('env')).toContain(name === 'codex' ? 'workspace-write' : 'npm test');
  expect(agent.read('args')).not.toMatch(/dangerous|bypass|yolo|allow-all/);
});

test('a copy has the tracked files as they are, and no install, setting, history or way back', async () => {
  const script = `{ cat b.txt; git log --oneline; git remote; find . -path ./.git -prune -o ! -type d -print | sort; } > "$here/seen"
${FIX_WITH_RULES}; echo more >> CLAUDE.md; git add -A; git -c user.name=a -c user.email=a@b commit -qm done`;
  const { ws, run, agent, commit } = await setUp({
    script,
    tasks: questions(1, { setup: 'echo made > made.txt', verify: VERIFY }),
  });
  ws.write('CLAUDE.md', '# Ours\n');
  await ws.ok('install', 'bug-hunt', '--as', 'rules', '--host', 'claude', '--yes');
  await ws.ok('install', 'tutor', '--as', 'skill', '--host', 'claude', '--yes');
  symlinkSync(ws.path('a.txt'), ws.path('back'));
  commit('Secret plans', { 'b.txt': 'committed\n', '.claude/settings.json': '{"permissions": {"allow": ["Bash"]}}' });
  ws.write('b.txt', 'edited\n');
  ws.write('.env', 'KEY=1');
  // As in a git hook.
  Object.assign(ws.env, { GIT_DIR: ws.path('.git'), GIT_INDEX_FILE: ws.path('.git/index') });
  const before = withoutState(ws.snapshot());
  const result = await run();
  expect(result.json().wins).toEqual({ a: 1, b: 0, ties: 0 });
  expect(result.stderr).toContain('does not track: .env');
  expect(agent.read('seen')).toMatch(
    /^edited\n\w+ Start\n.\/CLAUDE.md\n.\/a.txt\n.\/b.txt\n.\/made.txt\n.\/task.md\n$/,
  );
  expect(withoutState(ws.snapshot())).toEqual(before);
  expect(agent.list('tmp')).toEqual(['.keep']);
  const [diff, transcript] = result.json().results[0].a.files.map(ws.read);
  expect(diff.match(/^[-+]\w.*/gm)).toEqual(['+more', '-old', '+new']);
  expect(transcript).toMatch(/Question 0.*You sail.*Passed/s);
});

test('an install in another folder of the repository is taken out too', async () => {
  const { ws, run, commit } = await setUp();
  ws.write('web/AGENTS.md', '# Ours\n');
  await ws.ok('install', 'bug-hunt', '--as', 'rules', '--host', 'codex', '--to', 'web', '--yes');
  commit('Install');
  expect((await run()).json().wins).toEqual({ a: 1, b: 0, ties: 0 });
  expect(ws.read('web/AGENTS.md')).toContain(HUNT_TEXT);
});

test('a source that is not synced stops the trial before any run', async () => {
  const { ws, agent } = await setUp();
  ws.write('forgent.yaml', 'sources: {team: ../team}');
  const result = await ws.run('ab', 'run', 'none', 'bug-hunt', '--tasks', 't.json', '--agent', 'claude', '--yes');
  expect([result.code, result.stderr, agent.has('calls')]).toEqual([1, expect.stringContaining('library sync'), false]);
});

test('nothing runs before the commands are shown and agreed to, and a stored run is not paid for again', async () => {
  const { ws, args, agent, run } = await setUp();
  const refused = await ws.run(...args);
  expect(refused).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/2 agent runs.*verify: grep -q new a.txt.*no sandbox.*--yes/s),
  });
  expect((await run('--dry-run')).json().calls).toEqual({ planned: 2 });
  expect((await run('--allow', 'x),Bash(*')).code).toBe(2);
  expect(agent.has('calls')).toBe(false);
  expect((await run()).stderr).toContain(VERIFY);
  expect(agent.read('args')).not.toContain('Bash');
  expect((await ws.ok(...args)).stdout).toMatch(
    /Pass rate +100% \(1\/1\) +0%.*Tokens.*Time.*Cost +\$0.500.*0 calls made/s,
  );
  ws.write('a.txt', 'older\n');
  expect((await run('--dry-run')).json().calls).toEqual({ planned: 2 });

  const report = (await ws.ok('ab', 'report', 'none', 'bug-hunt', '--json', '--html', 'r.html')).json();
  expect(report).toMatchObject({
    pairs: 0,
    modelJudged: [],
    agentRuns: [{ wins: { b: 1 }, figures: { b: { passRate: 1, cost: 0.5 } } }],
  });
  expect(ws.read('r.html')).toMatch(/In a coding agent.*Pass rate.*\$0.500.*t0.*did not pass.*\.diff/s);
});

test('a run that passes its time limit fails for that side, and a failed setup for neither', async () => {
  const tasks = [
    { prompt: 'A', verify: VERIFY },
    { prompt: 'B', setup: 'echo no network; exit 3', verify: VERIFY },
  ];
  const { run, ws } = await setUp({ tasks, script: `${FIX_WITH_RULES} && echo thinking && sleep 600` });
  const { results, failures } = (await run('--timeout', '3')).json();
  expect(failures).toEqual({ a: 1, b: 0 });
  expect(results).toMatchObject([
    { outcome: 'failed', side: 'a', error: expect.stringContaining('timed out') },
    { outcome: 'failed', side: 'task', error: expect.stringContaining('exit 3 (no network)') },
  ]);
  expect(results[0].a.files.map(ws.read).join()).toMatch(/\+new.*thinking/s);
});

test('an agent that is signed out is run once', async () => {
  const stdout = JSON.stringify({ type: 'result', is_error: true, result: 'Not logged in' });
  const { run, agent } = await setUp({ stdout, tasks: questions(3, { verify: VERIFY }) });
  expect(await run()).toMatchObject({ code: 1, stderr: expect.stringContaining('sign in') });
  expect(agent.read('calls')).toBe('\n');
});

test('Ctrl+C ends the agent with its children, and removes the copy', async () => {
  const { ws, args, agent } = await setUp({ script: 'sleep 600 & echo $! > "$here/child"; wait' });
  const { child, done } = ws.start(...args, '--yes');
  await vi.waitFor(() => expect(agent.read('child')).toMatch(/\d\n/), WAIT);
  child.kill('SIGINT');
  expect((await done).signal).toBe('SIGINT');
  await vi.waitFor(() => expect(() => process.kill(Number(agent.read('child')), 0)).toThrow(), WAIT);
  expect(agent.list('tmp')).toEqual(['.keep']);
});

test("the repository's own file can be a side, and with no command the judge reads the diffs", async () => {
  const { ws, commit } = await setUp({ name: 'codex', tasks: ['Fix it'] });
  commit('Add rules', { 'AGENTS.md': `${HUNT_TEXT}.\n` });
  const server = await modelServer(answering(undefined, (first) => (first.includes('+new') ? 'first' : 'second')));
  Object.assign(ws.env, server.env);
  const args = ['AGENTS.md', 'none', '--tasks', 't.json', '--agent', 'codex', '--judge-model', 'judge'];
  expect((await ws.ok('ab', 'run', ...args, '--yes', '--json')).json().wins.a).toBe(1);
});

test('parts are left out in the agent too', async () => {
  const { ws } = await setUp();
  const { components } = (
    await ws.ok('ab', 'ablate', 'bug-hunt', '--tasks', 't.json', '--agent', 'claude', '--yes', '--json')
  ).json();
  expect(components.filter(({ wins }) => wins.ties === 0)).toMatchObject([
    { id: 'personas/digital_detective', wins: { a: 1 } },
  ]);
});
