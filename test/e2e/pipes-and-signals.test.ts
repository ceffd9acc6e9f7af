import { describe, expect, test } from 'vitest';
import { EXECUTABLE, workspace } from '../support/cli.js';
import { modelServer, WAIT } from '../support/model-server.js';
import { terminal } from '../support/pty.js';

const JOBS = '{"jobs": [{"category": "personas", "name": "night_owl", "description": "Works late."}]}';

test('every flag that reads a file takes - and a pipe', async () => {
  const ws = workspace();
  const { code, stdout, stderr } = await ws.shell(`set -e
    (sleep 0.5; echo 'Slow notes.') | forgent-wizard build a --goal 2 --context -
    forgent-wizard ab new a none --task <(echo 'Why does it fail?') --json > trial.json
    printf 'id,prompt\\none,Piped task\\n' | forgent-wizard export a --format promptfoo --tasks - --out pf
    echo '${JOBS}' | forgent-wizard generate --jobs - --dry-run
    echo 'You are an owl.' | forgent-wizard import -
    forgent-wizard export a --format pack --out a.zip
    cat a.zip | forgent-wizard import - --as b
    grep -rh 'Piped task' pf`);
  expect(code, stderr).toBe(0);
  expect(ws.persona('b')).toContain('Slow notes.');
  const trial = JSON.parse(ws.read('trial.json'));
  expect([trial.task, ws.read(trial.files.X)]).toEqual([undefined, expect.stringContaining('Why does it fail?')]);
  expect(stdout).toContain('night_owl');
  expect(ws.read('components-library/personas/piped.md')).toContain('You are an owl.');
});

test.each([
  ['yes | forgent-wizard build a --goal 2 --context -', 'stdin is too large: limit 2 MiB.'],
  ['forgent-wizard build a --goal 2 --context .', '. is a folder, not a file.'],
])('%s is refused', async (line, message) => {
  const ws = workspace();
  const { code, stderr } = await ws.shell(line);
  expect([code, stderr, ws.list()]).toEqual([1, expect.stringContaining(message), []]);
});

test('a chat still has the keyboard after its task was piped in', async () => {
  const ws = workspace({}, (await modelServer(() => {})).env);
  await ws.ok('build', 'a', '--goal', '2');
  const line = 'echo "Piped task" | "$0" "$1" ab chat a none --task -';
  const tty = terminal(ws, { command: ['bash', '-c', line, process.execPath, EXECUTABLE] });
  await tty.see('Piped task');
  expect(await tty.press(' and more', 'more')).toContain('Piped task and more');
});

// Once the command has done its work, this takes the thread and never gives it back.
const SPIN = `process.once('beforeExit', () => { require('fs').writeSync(2, 'busy'); for (;;); });`;

test.each(['SIGINT', 'SIGTERM'])('%s ends work that never yields', async (signal) => {
  const ws = workspace({ 'spin.cjs': SPIN });
  ws.env.NODE_OPTIONS = '--require ./spin.cjs';
  const run = ws.start('build', 'a', '--goal', '2');
  await expect.poll(() => run.output.stderr, WAIT).toContain('busy');
  run.child.kill(signal);
  await expect
    .poll(() => run.child.signalCode, WAIT)
    .toBe(signal)
    .finally(() => run.child.kill('SIGKILL'));
});

test('a signal releases the lock that is held', async () => {
  const server = await modelServer(() => {});
  const ws = workspace({}, server.env);
  const locks = async () => (await ws.shell('find . -name "*.lock"')).stdout;
  const run = ws.start('build', 'a', '--goal', '2', '--persona', 'night_owl', '--describe', 'night_owl=Works late.');
  await expect.poll(() => server.calls.length, WAIT).toBe(1);
  expect(await locks()).not.toBe('');
  run.child.kill('SIGTERM');
  expect([(await run.done).signal, await locks()]).toEqual(['SIGTERM', '']);
});

describe.each(['--version', 'build a --goal 2', 'list components --json'])('the output of %s', (command) => {
  test('may go to a pipe that was closed', async () => {
    const line = `mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; forgent-wizard ${command} >&4`;
    const { code, stderr } = await workspace().shell(line);
    expect([code, stderr]).toEqual([0, expect.not.stringMatching(/error/i)]);
  });

  test.runIf(process.platform === 'linux')('fails on a full disk', async () => {
    const { code, stderr } = await workspace().shell(`forgent-wizard ${command} > /dev/full`);
    expect([code, stderr]).toEqual([1, expect.stringContaining('error: Cannot write the output: ENOSPC')]);
  });
});
