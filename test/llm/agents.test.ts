import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { runAgent } from '../../src/llm/agents/run-agent.js';
import { Model } from '../../src/llm/model.js';
import { readModelSettings } from '../../src/llm/settings.js';
import { standInAgent } from '../support/agents.js';

const ASK = [
  { role: 'system', content: 'Be brief.' },
  { role: 'user', content: '/help me' },
];
const via = (name, agent, flags = {}) => new Model(readModelSettings({ via: name, ...flags }, agent.env));

test.each([
  ['claude', 0.5, /--tools\n\n--strict-mcp-config/],
  ['codex', undefined, /--sandbox\nread-only\n.*shell_tool=false/s],
  ['gemini', undefined, /--approval-mode\ndefault\n.*--admin-policy/s],
  ['copilot', undefined, /--available-tools=none\n--deny-tool=write\n--deny-tool=shell/],
  ['opencode', 0.5, /--agent\nforgent-wizard/],
])('%s is run with no leave, and its text, tokens, cost and turns are read', async (name, cost, limits) => {
  const agent = standInAgent(name);
  const run = {
    mode: 'answer',
    prompt: 'Hi',
    folder: agent.root,
    env: agent.env,
    signal: new AbortController().signal,
  };
  expect(await runAgent(name, run)).toEqual({ text: 'You sail.', usage: { input: 100, output: 10 }, cost, turns: 2 });
  expect(agent.read('args')).toMatch(limits);
});

test('the conversation goes to stdin, in an empty folder that is gone afterwards', async () => {
  const agent = standInAgent('claude');
  expect(await via('claude', agent).chat(ASK)).toEqual({ text: 'You sail.', model: 'claude' });
  expect(agent.read('stdin')).toMatch(/^Write .*Be brief\..*\/help me/s);
  expect(agent.read('args')).not.toMatch(/--model|brief/);
  const [folder, ...files] = agent.read('folder').trim().split('\n');
  expect([folder.includes('forgent-'), files, existsSync(folder)]).toEqual([true, [], false]);
  await via('claude', agent, { model: 'sonnet' }).chat(ASK);
  expect(agent.read('args')).toContain('--model\nsonnet\n');
});

test('only a mention of a file outside the folder is escaped', async () => {
  const agent = standInAgent('gemini');
  const code = "@pytest.fixture, @types/node, me@example.com, from '@/components'";
  await via('gemini', agent).chat([{ role: 'user', content: `@/a/b @~/c @../d @x/../../e @"/f g" ${code}` }]);
  expect(agent.read('stdin')).toContain(`\\@/a/b \\@~/c \\@../d \\@x/../../e \\@"/f g" ${code}`);
});

test('what the user has allowed an agent does not carry over', async () => {
  const [codex, copilot, opencode] = ['codex', 'copilot', 'opencode'].map((name) => standInAgent(name));
  codex.write('.codex/config.toml', '[mcp_servers.files]\ncommand = "serve"\n');
  copilot.env.COPILOT_ALLOW_ALL = 'true';
  opencode.env.OPENCODE_CONFIG_CONTENT = '{"model": "mine/m"}';
  await Promise.all(Object.entries({ codex, copilot, opencode }).map(([name, agent]) => via(name, agent).chat(ASK)));
  expect(codex.read('args')).toContain('mcp_servers.files.enabled=false');
  expect(copilot.read('env')).not.toContain('COPILOT_ALLOW_ALL');
  expect(opencode.read('env')).toMatch(/CONFIG_CONTENT=\{"model":"mine\/m".*"permission":\{"\*":"deny"\}/);
});

const failing = (stream, event, code = 1) => ({ script: `printf '%s\\n' '${event}' >&${stream}; exit ${code}` });

test.each([
  [
    'claude',
    failing(1, '{"subtype":"success","is_error":true,"result":"Not logged in"}', 0),
    /Not logged in\. Run claude .*sign in/,
  ],
  ['codex', failing(1, '{"type":"turn.failed","error":{"message":"You hit your usage limit"}}'), /usage limit\. Wait/],
  ['gemini', failing(2, 'Error {\n  at x\n}\n{\n  "error": {"message": "Too odd"}\n}', 144), /failed: Too odd\./],
  ['copilot', failing(1, '{"type":"session.error","data":{"message":"Too odd"}}'), /failed: Too odd\./],
  [
    'opencode',
    failing(1, '{"type":"error","error":{"name":"APIError","data":{"message":"Too odd"}}}'),
    /failed: Too odd\./,
  ],
  ['claude', failing(2, 'error: unknown option --tools'), /Update claude/],
  ['codex', { script: 'exit 3' }, /status 3/],
  ['opencode', { stdout: 'Hello' }, /no answer that can be read/],
])('a failure of %s is named: %#', async (name, behaviour, expected) => {
  const agent = standInAgent(name, behaviour);
  expect(
    (
      await via(name, agent)
        .chat(ASK)
        .catch((error) => error)
    ).line,
  ).toMatch(expected);
  expect(agent.read('calls')).toBe('\n');
});

test('an agent in a relative entry of PATH is not run', async () => {
  const agent = standInAgent('claude');
  agent.env.PATH = relative(process.cwd(), agent.env.PATH);
  await expect(via('claude', agent).chat(ASK)).rejects.toThrow('no claude on PATH');
});

test('a child that the agent leaves behind does not hold up the reply', async () => {
  const agent = standInAgent('codex', { script: 'sleep 1000 &' });
  expect((await via('codex', agent).chat(ASK)).text).toBe('You sail.');
});
