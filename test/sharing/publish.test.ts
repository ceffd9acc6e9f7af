import { expect, test } from 'vitest';
import { readZip } from '../../src/formats/archives/read-zip.js';
import { compose } from '../../src/framework/compose/compose.js';
import { sum } from '../remote/servers.js';
import { HOUSE, project, repository, serve } from '../remote/support.js';
import { workspace } from '../support/cli.js';

const INDEX = 'site/.well-known/agent-skills';
const SITE = ['--format', 'site', '--out', 'site'];

test('a site is a marketplace, an index, and a source over git and over http', async () => {
  const ws = workspace({
    [HOUSE]: 'Run scripts/go.sh.',
    'components-library/constraints/house.files/scripts/go.sh': 'echo',
    'components-library/constraints/unused.md': 'Private.',
    'output/hunt/recipe.yaml': 'goal: 2\nconstraints: house',
    'output/noted/recipe.yaml': 'goal: 1\ncontext: Our host is db7.',
    'mine.md': 'Answer in rhyme.',
  });
  await ws.ok('build', '--all');
  await ws.ok('build', 'own', '--from', 'mine.md');
  const { stderr } = await ws.ok('export', 'hunt', 'noted', 'own', ...SITE, '--marketplace', 'acme');
  expect(stderr).toMatch(/^(?!.*warning: hunt).*noted is more than.*noted holds project notes: your context/s);
  const market = JSON.parse(ws.read('site/.claude-plugin/marketplace.json'));
  expect([market.name, market.plugins.map(({ source }) => source)]).toEqual([
    'acme',
    ['./plugins/hunt', './plugins/noted', './plugins/own'],
  ]);
  const { skills } = JSON.parse(ws.read(`${INDEX}/index.json`));
  expect(skills.map(({ type }) => type)).toEqual(['archive', 'skill-md', 'skill-md']);
  for (const { url, digest } of skills) expect(digest).toBe(`sha256:${sum(ws.bytes(`${INDEX}/${url}`))}`);
  const archive = await readZip(ws.bytes(`${INDEX}/hunt.zip`), 'hunt');
  expect(archive.get('SKILL.md')).toEqual(ws.bytes('site/plugins/hunt/skills/hunt/SKILL.md'));

  const files = Object.entries(ws.snapshot()).filter(
    ([path, content]) => path.startsWith('site/') && content !== '(folder)',
  );
  const repo = repository(Object.fromEntries(files.map(([path]) => [path.slice(5), ws.bytes(path)])));
  const host = await serve(({ pathname }) => (ws.has(pathname) ? [200, ws.bytes(pathname)] : undefined));
  for (const source of [repo.url, `${host.url}/site/`]) {
    const other = project();
    await other.add(source);
    expect(compose(other.open(), 'hunt', { goal: 'HUNT' }).documents.template).toBe(ws.template('hunt'));
    expect(compose(other.open(), 'own', { goal: 'OWN' }).documents.template).toContain('Answer in rhyme.');
    expect(JSON.stringify(other.home.snapshot())).not.toMatch(/db7|Private/);
  }
});

test('exporting again updates and removes only what an export wrote', async () => {
  const ws = workspace({
    'output/a/recipe.yaml': 'goal: 1',
    'output/b/recipe.yaml': 'goal: 2',
    'site/README.md': 'Mine.',
  });
  await ws.ok('build', '--all');
  await ws.ok('export', 'a', 'b', ...SITE);
  const first = ws.snapshot();
  await ws.ok('export', 'b', 'a', 'B', ...SITE);
  expect(ws.snapshot()).toEqual(first);
  ws.edit('site/.forgent-site.json', (text) =>
    text.replace('"files": {', `$& "README.md": "${sum('Mine.').slice(0, 16)}",`),
  );
  ws.edit('output/b/00_PERSONA.md', (text) => text.replace('\n\n', '\n\nBy hand.\n\n'));
  await ws.ok('export', 'b', ...SITE);
  const page = 'site/plugins/b/skills/b/SKILL.md';
  expect([ws.list('site/plugins'), ws.read('site/README.md'), ws.read(page)]).toEqual([
    ['b'],
    'Mine.',
    expect.stringContaining('By hand.'),
  ]);
  ws.write(page, 'Edited.');
  expect([(await ws.run('export', 'a', ...SITE)).code, ws.read(page)]).toEqual([1, 'Edited.']);
  for (const args of [
    ['--format', 'site'],
    ['--format', 'site', '--out', '.'],
    ['b', '--format', 'skill'],
  ])
    expect((await ws.run('export', 'a', ...args)).code).toBe(2);
});

test("a skill comes with ClawHub's command and terms, and ACN's body keeps to its limits", async () => {
  const ws = workspace();
  await ws.ok('build', 'a', '--goal', '1', '--title', 'Long '.repeat(40));
  expect((await ws.ok('export', 'a', '--format', 'skill', '--out', 'my skills')).stderr).toMatch(
    /clawhub skill publish 'my skills\/a' --slug a\n.*MIT-0/,
  );
  const url = 'https://agents.example.com/a';
  const body = (await ws.ok('export', 'a', '--format', 'acn', '--url', url)).json();
  expect(Object.keys(body)).toEqual(['name', 'description', 'skills', 'endpoint', 'agent_card']);
  expect(body).toMatchObject({
    endpoint: url,
    skills: [body.agent_card.skills[0].id],
    agent_card: { url, protocolVersion: '0.3.0' },
  });
  expect(body.name).toHaveLength(100);
});
