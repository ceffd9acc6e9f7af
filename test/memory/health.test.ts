import { chmodSync, readFileSync } from 'node:fs';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { readHealth } from '../../src/actions/health/findings.js';
import { exportProfile } from '../../src/actions/health/profile-page.js';
import { COMMANDS } from '../../src/cli/commands.js';
import { globalOptions } from '../../src/cli/options.js';
import { newCard, saveCard } from '../../src/evaluation/scorecards/scorecard.js';
import { findVariant } from '../../src/evaluation/scorecards/variant.js';
import { readDocuments, requireFramework } from '../../src/framework/build/stored-framework.js';
import { lessonId } from '../../src/memory/lessons.js';
import { standInAgent } from '../support/agents.js';
import { component } from '../support/folder.js';
import { aimock } from '../support/model-server.js';
import { learner } from './support.js';

async function score(ws, name, result) {
  const scores = { turns: 2, adherence: 4, clarity: 4, interventions: 0, result };
  await saveCard(ws.open(), newCard(findVariant(ws.open(), name).subject, scores));
}

test('what it uses is in the text, and status tells the present from the dormant', async () => {
  const uses = [{ command: 'here' }, { command: 'gone', for: 'speed', install: 'touch ran' }, { skill: 'Research' }];
  const files = {
    'components-library/domains/mine.md': component({
      uses: [{ mcp: 'github' }, { mcp: 'jira' }, { mcp: 'db' }, { skill: 'x' }],
    }),
    '.mcp.json': '{"mcpServers": {"github": {}}}',
    '.codex/config.toml': '[mcp_servers.db]\n',
    'bin/here': '',
  };
  const ws = await learner(files, { domains: ['mine'], uses });
  chmodSync(ws.path('bin/here'), 0o755);
  ws.home.write('.claude/skills/research/SKILL.md', 'Mine.');
  ws.env.PATH = ws.path('bin');
  expect(ws.persona('bug')).toMatch(
    /say so once and carry on.*- The command `gone`: speed \(I can get it with `touch ran`\)/s,
  );
  expect((await ws.ok('status')).stdout).toContain('The command gone (speed) is dormant. To get it: touch ran');
  await ws.install('skill', 'claude');
  const [{ uses: found }] = (await ws.ok('status', '--json')).json();
  const named = (wanted) => found.filter(({ state }) => state === wanted).map(({ name }) => name);
  expect([named('present'), named('dormant')]).toEqual([
    ['github', 'db', 'here', 'Research'],
    ['jira', 'x', 'gone'],
  ]);
  expect(ws.has('ran')).toBe(false);
});

test('health is findings: what is always on, behind, dormant, waiting and tried', async () => {
  const ws = await learner({ 'output/broken/recipe.yaml': 'goal: [' }, { uses: [{ mcp: 'jira' }] });
  const findings = async () => {
    const all = (await readHealth(ws.open())).findings;
    return Object.fromEntries(all.map((finding) => [finding.kind, finding]));
  };
  await ws.install('skill', 'claude');
  const asSkill = await findings();
  expect(asSkill).toMatchObject({
    trial: { text: expect.stringContaining('No trial') },
    broken: { framework: 'broken' },
  });
  await ws.install('rules', 'claude');
  await score(ws, 'bug', 'pass');
  await score(ws, 'none', 'fail');
  await ws.record({ lesson: 'Use tabs.' });
  ws.editPersona('## Who', 'Mine.\n\n## Who');
  const asRules = await findings();
  expect(asSkill['always-on'].count).toBeGreaterThan(20);
  expect(asRules['always-on'].count).toBeGreaterThan(asSkill['always-on'].count * 5);
  expect(asRules).toMatchObject({
    outdated: { needsAttention: true },
    dormant: { text: 'The MCP server jira is dormant.' },
    lessons: { count: 1, remedy: 'forgent-wizard evolve bug' },
    trial: {
      text: expect.stringContaining('no framework, on scorecards: won 1, lost 0, tied 0. It has changed since.'),
    },
  });
});

test('the tokens of our own calls add up, outside the workspace', async () => {
  const ws = await learner();
  Object.assign(ws.env, (await aimock('Hello.')).env);
  await ws.ok('run', 'bug', 'First');
  await ws.ok('run', 'bug', 'Second');
  const { stderr, json } = await ws.ok('status', '--health', '--json');
  expect(json().findings.at(-1)).toMatchObject({ kind: 'spent', text: expect.stringContaining('in 2 calls') });
  expect([ws.home.has('.cache/forgent-wizard/spent'), stderr]).toEqual([true, '']);
});

test('the tokens of an agent are counted once', async () => {
  const ws = await learner();
  Object.assign(ws.env, standInAgent('codex').env);
  await ws.ok('run', 'bug', 'First', '--via', 'codex');
  expect((await ws.ok('status', '--health')).stdout).toContain('(100 in, 10 out) in 1 call ');
});

test('the profile page keeps text as text, and shows no lesson that is waiting', async () => {
  const hostile = '<script>alert(1)</script>';
  const recipe = { title: hostile, lineage: [hostile], lessons: [hostile], uses: [{ skill: hostile, for: hostile }] };
  const ws = await learner({}, recipe);
  await ws.record({ lesson: 'Not accepted' }, { lesson: 'Not accepted as it was put' });
  await ws.decide({ accept: [lessonId('Not accepted as it was put')], text: 'Reworded.' });
  await ws.install('skill', 'claude');
  const [workspace, framework] = [ws.open(), requireFramework(ws.open(), 'bug')];
  const { content } = await exportProfile({
    workspace,
    framework,
    documents: readDocuments(workspace, framework),
    warn() {},
  });
  expect(content).not.toMatch(/<script|https?:|Not accepted/);
  expect(content.match(/&#60;script&#62;/g)).toHaveLength(6);
  expect(content).toMatch(/Parts.*personas\/digital_detective.*Lineage.*Lessons.*Trials.*Installs.*claude/s);
  expect(content).not.toContain(ws.root);
});

test('an OpenPersona persona keeps its skills, faculties and immutable traits', async () => {
  const ws = await learner({
    'in/soul/persona.json': JSON.stringify({
      personaName: 'Ada',
      skills: [{ name: 'research', description: 'Finds papers', install: 'clawhub:research' }],
      evolution: { boundaries: { immutableTraits: ['honest'] } },
    }),
    'in/manifest.json': JSON.stringify({ layers: { faculties: ['voice'] } }),
  });
  await ws.ok('import', 'in', '--yes');
  const { meta, parts } = ws.open().library.require('personas/ada');
  const uses = [{ skill: 'research', for: 'Finds papers', install: 'clawhub:research' }, { skill: 'voice' }];
  expect(meta).toMatchObject({ uses, locked: true });
  expect(parts.instruction).toContain('## What never changes\n\n- honest');
});

test('OpenClaw is a host, and only an install for it takes an export over', async () => {
  const ws = await learner({ 'SOUL.md': 'My soul.\n' }, { title: 'The Finder' });
  await ws.ok('export', 'bug', '--format', 'openclaw');
  const exported = ws.read('SOUL.md');
  await ws.install('skill', 'claude');
  expect([ws.read('SOUL.md'), ws.status()]).toMatchObject([exported, [{ state: 'current' }]]);
  await ws.install('rules', 'openclaw');
  expect(ws.read('SOUL.md').match(/# The Finder/g)).toHaveLength(1);
  expect(ws.read('IDENTITY.md')).toContain('\n- Name: The Finder\n');
  expect(ws.status()).toMatchObject([{ state: 'current', hosts: ['openclaw'] }]);
  await ws.uninstall();
  expect([ws.read('SOUL.md'), ws.has('IDENTITY.md')]).toEqual(['My soul.\n', false]);

  const { stderr } = await ws.ok('install', 'bug', '--host', 'openclaw', '--as', 'rules', '--global', '--yes');
  expect([ws.home.list('.openclaw/workspace'), stderr]).toEqual([['IDENTITY.md', 'SOUL.md'], '']);
});

test('every command and flag that the shipped skill names exists', async () => {
  const program = new Command('forgent-wizard').version('0');
  for (const load of Object.values(COMMANDS)) (await load()).register(program, () => {});
  const text = readFileSync('skills/forgent-wizard/SKILL.md', 'utf8');
  const lines = [...text.matchAll(/`((?:forgent-wizard |--)[^`]+)`/g)].map(([, line]) =>
    line.replace('forgent-wizard ', ''),
  );
  expect(lines.length).toBeGreaterThan(20);
  for (const line of lines) {
    const words = line.split(' ');
    let command = program;
    while (command.commands.length > 0 && words[0] && !words[0].startsWith('-')) {
      const word = words.shift();
      command = command.commands.find((child) => child.name() === word);
      expect(command, line).toBeDefined();
    }
    const flags = [...command.options, ...globalOptions()].map(({ long }) => long);
    expect(flags, line).toEqual(expect.arrayContaining(words.filter((word) => word.startsWith('--'))));
  }
});
