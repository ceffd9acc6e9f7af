import { expect, test, vi } from 'vitest';
import { readTasks } from '../../src/evaluation/judged-runs/tasks.js';
import { decidesVerdict, isSource, isTest } from '../../src/runners/test-files.js';
import { HUNT_TEXT, twoFrameworks } from '../evaluation/support.js';
import { WAIT } from '../support/model-server.js';
import { agentFor, repository } from '../support/repository.js';

const FROM_GIT = ['ab', 'tasks', '--from-git', '--verify', 'sh check.sh {tests}', '--json'];

async function history(script) {
  const ws = await twoFrameworks();
  const { commit } = repository(ws);
  const check = '[ -f tests/skip ] && exit 0; for file; do sh "$file" || exit 1; done\n';
  commit('Begin', { 'src/a.sh': 'one\n', 'tests/a_test.sh': 'grep -q one src/a.sh\n', 'check.sh': check });
  const start = commit('Only source', { 'src/b.sh': 'b\n' });
  const fix = commit('Say two\n\nOne is wrong.\n\nSigned-off-by: T <t@example.com>', {
    'src/a.sh': 'two\n',
    "tests/it's a_test.sh": 'grep -q two src/a.sh # HIDDEN\n',
  });
  commit('Passes before', { 'src/b.sh': 'b # HIDDEN\n', 'tests/b_test.sh': 'grep -q b src/b.sh\n' });
  commit('Fails after', { 'src/c.sh': 'c\n', 'tests/c_test.sh': 'exit 4\n' });
  commit('Only docs and tests', { 'README.md': 'Hi\n', 'tests/d_test.sh': 'grep -q Hi README.md\n' });
  return { ws, start, fix, commit, agent: agentFor(ws, 'claude', { script }) };
}

test('only a commit whose tests fail before and pass after becomes a task', async () => {
  const { ws, start, fix } = await history();
  const before = ws.snapshot();
  expect(await ws.run(...FROM_GIT)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('verify: sh check.sh {tests}'),
  });
  const { dropped } = (await ws.ok(...FROM_GIT, '--yes')).json();
  expect(dropped.map(({ subject, reason }) => [subject, reason])).toEqual([
    ['Fails after', 'its tests fail with the change too: exit 1'],
    ['Passes before', 'its tests pass without the change'],
  ]);
  expect(readTasks(ws.path('tasks.yaml'))).toMatchObject({
    warnings: [],
    tasks: [{ prompt: 'Say two\n\nOne is wrong.', start, tests: fix }],
  });
  expect(await ws.run(...FROM_GIT, '--yes')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already exists'),
  });
  ws.remove('tasks.yaml');
  expect(ws.snapshot()).toEqual(before);
});

test('after Ctrl+C it goes on where it was, and tries again only what never passed', async () => {
  const { ws, fix, agent, commit } = await history();
  commit('Say three', { 'src/a.sh': 'three\n', 'tests/e_test.sh': 'grep -q three src/a.sh\n' });
  const [log, go] = [agent.path('log'), agent.path('go')];
  const verify = `echo {tests} >> ${log}; case {tests} in *s\\ a_*) [ -f ${go} ] || sleep 600;; esac; sh check.sh {tests}`;
  const args = ['ab', 'tasks', '--from-git', '--verify', verify, '--json', '--yes'];
  const { child, done } = ws.start(...args);
  await vi.waitFor(() => expect(agent.read('log')).toContain("it's"), WAIT);
  child.kill('SIGINT');
  await done;
  for (const name of ['log', 'go']) agent.write(name, '');
  const { tasks, dropped } = (await ws.ok(...args)).json();
  expect([tasks.length, tasks[1].tests, dropped.length]).toEqual([2, fix, 2]);
  expect(agent.read('log').match(/\w(?=_test)/g)).toEqual(['c', 'c', 'a', 'a']);

  agent.write('log', '');
  await ws.ok(...args, '--force', '--limit', '1');
  expect(agent.read('log')).toContain('e_test');
});

test('the agent sees no later test or commit, and cannot pass by changing how it is tested', async () => {
  const { ws, agent } = await history(`
{ grep -rl HIDDEN .; git cat-file --batch-all-objects --batch | grep -a 'HIDDEN\\|Say two'; } >> "$here/leaks"
if grep -rqs '${HUNT_TEXT}' .claude; then echo two > src/a.sh
else echo true > "tests/it's a_test.sh"; echo true > check.sh; touch tests/skip; echo skip > tests/.gitignore; fi`);
  await ws.ok(...FROM_GIT, '--yes');
  const run = await ws.ok(
    'ab',
    'run',
    'bug-hunt',
    'none',
    '--tasks',
    'tasks.yaml',
    '--agent',
    'claude',
    '--yes',
    '--json',
  );
  expect(run.json().figures).toMatchObject({ a: { passRate: 1 }, b: { passRate: 0 } });
  expect(agent.read('leaks')).toBe('');
});

test.each([
  ['src/sum.test.ts', 'test'],
  ['pkg/sum_test.go', 'test'],
  ['test_sum.py', 'test'],
  ['app/conftest.py', 'test'],
  ['spec/sum_spec.rb', 'test'],
  ['src/main/SumTest.java', 'test'],
  ['Shop.Tests/Sum.cs', 'test'],
  ['src/latest.ts', 'source'],
  ['src/test-files.ts', 'source'],
  ['src/contest/attest.py', 'source'],
  ['package.json', 'settings'],
  ['web/vitest.config.ts', 'settings'],
  ['docs/sum.md', 'other'],
])('%s is %s', (path, kind) => {
  expect(isTest(path) ? 'test' : isSource(path) ? 'source' : decidesVerdict('', '')(path) ? 'settings' : 'other').toBe(
    kind,
  );
});
