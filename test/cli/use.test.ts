import { spawn } from 'node:child_process';
import { describe, expect, test, vi } from 'vitest';
import { standInAgent } from '../support/agents.js';
import { EXECUTABLE, workspace } from '../support/cli.js';
import { chunk, events, json, modelServer, reply, WAIT } from '../support/model-server.js';
import { terminal } from '../support/pty.js';

async function built(files = {}, env = {}) {
  const ws = workspace(files, env);
  await ws.ok('build', 'hunt', '--goal', 'DIAGNOSE_ROOT_CAUSE', '--offline');
  return ws;
}

describe('use', () => {
  test('prints the task, the files and piped input as written, and the estimate on stderr', async () => {
    const ws = await built({ 'a.py': 'x = 1\n' });
    const before = ws.snapshot();
    const script = String.raw`printf '\033[31mFAIL\n' | forgent-wizard use hunt '-y is ignored, why?' --file a.py`;
    const { stdout, stderr } = await ws.shell(script);
    expect(stdout.slice(stdout.indexOf('## The task'))).toBe(
      '## The task\n\n-y is ignored, why?\n\n### File `a.py`\n\n```py\nx = 1\n```\n\n### Piped input\n\n```\n\x1b[31mFAIL\n```\n',
    );
    expect(stdout).not.toMatch(/acknowledge|INSERT YOUR|:\*\* \[/);
    expect(stderr).toMatch(/^About [\d,]+ tokens\.\n$/);
    expect(ws.snapshot()).toEqual(before);
  });

  test('takes a goal by number, writes nothing, and keeps control characters from a terminal', async () => {
    const ws = workspace({ log: 'a\x1b]0;title\x07b' });
    const app = terminal(ws, { args: ['use', '2', 'why', '--file', 'log'] });
    expect(await app.exit).toBe(0);
    expect(app.screen()).toContain('a␛]0;title␇b');
    expect(ws.list()).toEqual(['log']);
  });

  test('a stray option is an error, and after -- it is the task', async () => {
    const ws = workspace();
    expect(await ws.run('use', '2', 'x', '--cpy')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--copy?'),
    });
    expect((await ws.ok('use', '2', '--json', '--', 'rm', '-rf')).json().message).toMatch(/\n\nrm -rf\n$/);
  });

  test('does not hang on a pipe that stays open and silent, but reads one that has begun to its end', async () => {
    const ws = workspace();
    const [silent, slow] = [1, 2].map(() => {
      const child = spawn(process.execPath, [EXECUTABLE, 'use', '2', 'why'], { cwd: ws.root, env: ws.env });
      const all = async (stream) => Buffer.concat(await stream.toArray()).toString();
      return { child, done: Promise.all([all(child.stdout), all(child.stderr)]) };
    });
    slow.child.stdin.write('first\n');
    expect(await silent.done).toEqual([expect.stringMatching(/why\n$/), expect.stringContaining('--file - waits')]);
    slow.child.stdin.end('second\n');
    expect((await slow.done)[0]).toContain('first\nsecond\n');
  });

  test("waits for a slow command in a script's pipe", async () => {
    // The command answers only once we have said that we are waiting.
    const script =
      'mkfifo said; { read -r line < said; echo "late: $line"; } | forgent-wizard use 2 why 2> >(head -n 1 > said; cat > /dev/null)';
    expect((await workspace().shell(script)).stdout).toContain('late: Waiting for the piped input.');
  });

  test('refuses an endless pipe by name', async () => {
    const { code, stdout, stderr } = await workspace().shell('yes | forgent-wizard use 2 why');
    expect({ code, stdout, stderr }).toEqual({
      code: 1,
      stdout: '',
      stderr: 'error: stdin is too large: limit 2 MiB.\n',
    });
  });

  test('--in gives the agent the keyboard although stdin was a pipe, and passes on its exit code', async () => {
    const agent = standInAgent('gemini', { stdout: '', script: 'exit 7' });
    const ws = workspace({}, agent.env);
    const line = `echo piped | "${process.execPath}" "${EXECUTABLE}" use 2 why --in gemini`;
    const app = terminal(ws, { command: ['/bin/sh', '-c', line] });
    await vi.waitFor(() => expect(agent.has('args')).toBe(true), WAIT);
    app.type('typed\r\x04');
    expect(await app.exit).toBe(7);
    expect(agent.read('args')).toMatch(/^-i\n# .*You have tools here.*```\npiped\n```/s);
    expect(agent.read('stdin')).toBe('typed\n');
  });
});

describe('run', () => {
  const said = ({ body }) => body.messages.slice(1).map(({ content }) => content);

  test('streams the raw reply to a pipe, and --continue carries on with or without the name', async () => {
    const server = await modelServer((response) => events(response, chunk({ content: '**One**' })));
    const ws = await built({}, server.env);
    const first = ws.start('run', 'hunt', 'why?');
    await vi.waitFor(() => expect(first.output.stdout).toBe('**One**'), WAIT);
    reply(server.calls[0].response, ' \x1b[1mtwo\n\n');
    expect(await first.done).toMatchObject({ code: 0, stdout: '**One** \x1b[1mtwo\n' });
    expect(server.calls[0].body.messages[0]).toMatchObject({ role: 'system', content: expect.stringMatching(/^# /) });

    server.answer = (response) => reply(response, 'More.');
    await ws.ok('run', '--continue', '2');
    expect((await ws.ok('run', 'HUNT', '--continue', 'last', '--json')).json()).toMatchObject({
      reply: 'More.',
      turns: 3,
    });
    expect(said(server.calls[2])).toEqual(['why?', '**One** \x1b[1mtwo', '2', 'More.', 'last']);
    expect((await ws.run('run', 'hnut', 'x', '--continue')).stderr).toContain('Did you mean hunt?');
    expect((await ws.shell('git init -q; git status --porcelain -uall')).stdout).not.toContain('state');
  });

  test('Ctrl+C keeps what has come, and a call that fails leaves the conversation alone', async () => {
    const server = await modelServer((response) => events(response, chunk({ content: 'Half' })));
    const ws = await built({}, server.env);
    const first = ws.start('run', 'hunt', 'why?');
    await vi.waitFor(() => expect(first.output.stdout).toBe('Half'), WAIT);
    first.child.kill('SIGINT');
    expect((await first.done).code).toBe(130);
    server.answer = (response) => json(response, 401, {});
    expect((await ws.run('run', 'hunt', 'another')).code).toBe(1);
    const { messages } = (await ws.ok('run', '--continue', 'go on', '--dry-run', '--json')).json();
    expect(said({ body: { messages } })).toEqual(['why?', 'Half', 'go on']);
  });

  test('goes through --via, and a goal leaves the folder empty yet can be continued', async () => {
    const agent = standInAgent('claude');
    const ws = workspace({}, agent.env);
    expect((await ws.ok('run', '2', 'why?', '--via', 'claude')).stdout).toBe('You sail.\n');
    await ws.ok('run', '--continue', 'where?', '--via', 'claude');
    expect(agent.read('stdin')).toMatch(/why\?.*You sail\..*where\?/s);
    expect(ws.list()).toEqual([]);
  });

  test('draws Markdown on a terminal, each row once, however far it scrolls', async () => {
    const items = Array.from({ length: 30 }, (_, index) => `- item **${index}**\n`).join('');
    const server = await modelServer((response) => events(response, chunk({ content: `# Title\n\n${items}\nA **bo` })));
    const app = terminal(workspace({}, server.env), { args: ['run', '2', 'why?'], rows: 10 });
    await app.see('A **bo');
    reply(server.calls[0].response, 'ld** end\x1b[2J');
    expect(await app.exit).toBe(0);
    expect(app.screen().replace(/\nUsed.*/, '')).toBe(`Title\n\n${items.replaceAll('*', '')}\nA bold end␛[2J`);
  });

  test.each([
    [['2'], 2, 'There is no task.'],
    [['--continue', 'x'], 2, 'no conversation to continue'],
    [['why is it slow'], 2, 'Its name comes before the task.'],
    [['2', 'why'], 1, 'type use in place of run'],
  ])('run %j says what is missing', async (args, code, words) => {
    expect(await workspace().run('run', ...args)).toMatchObject({ code, stderr: expect.stringContaining(words) });
  });
});

test('the name of a component is answered with the build that would use it', async () => {
  const ws = workspace({ 'components-library/protocols/fix.md': 'Fix it.' });
  const { code, stderr } = await ws.shell('forgent-wizard use fix 12');
  expect([code, stderr]).toEqual([2, expect.stringContaining('build NAME --goal GOAL --protocol fix\n')]);
});
