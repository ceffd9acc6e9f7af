import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compose } from '../../src/framework/compose/compose.js';
import { Layer } from '../../src/library/layer.js';
import { Library } from '../../src/library/library.js';
import { planImport } from '../../src/sharing/import/plan-import.js';
import { readSources } from '../../src/sharing/import/read-sources.js';
import { withoutInputStub, withRequestPlaces } from '../../src/sharing/import/text/request-places.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { component, folder } from '../support/folder.js';
import { tags } from '../support/invisible.js';
import { builtWith, imported, importInto } from './support.js';

const ROWS = [
  ['Pilot', 'Act as a pilot, "calm" and brief.\nLand at ${Home Port:Oslo}.'],
  ['Sum Up', 'Sum up ${topic}.'],
];
const table = (header, delimiter) =>
  [header, ...ROWS.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`))]
    .map((row) => row.join(delimiter))
    .join('\n');

test.each([
  ['p.csv', table(['act', 'prompt'], ',')],
  ['p.CSV', `\ufeffMy prompts\n\n${table(['Title ', 'System Prompt'], ';')}\n;\n`.replaceAll('\n', '\r\n')],
  ['p.tsv', Buffer.from(`\ufeff${table(['name', 'PROMPT'], '\t')}`, 'utf16le')],
])('%s gives one component a row', async (name, content) => {
  const { ids, place } = await imported({ [name]: content });
  expect(ids).toEqual(['personas/pilot', 'protocols/sum_up']);
  expect(builtWith(place, ids)).toContain('Act as a pilot, "calm" and brief.\nLand at Oslo.');
  expect(builtWith(place, ids)).toContain('Sum up {{topic}}.');
  expect(builtWith(place, ids, { topic: 'tides' })).toContain('Sum up tides.');
});

test('an empty row and a table of data are skipped, and a broken table is refused by line', async () => {
  const { from, place, components, skipped, errors } = await imported({
    'a.csv': 'prompt,votes\nName the three largest risks of this plan.,4\n,9',
    'broken.csv': 'act,prompt\nA,One\nB,"Two',
    'sales.csv': 'month,total\n1,2',
  });
  expect(components).toMatchObject([
    { id: 'protocols/name_the_three_largest_risks_of', source: 'in/a.csv:2', dropped: ['votes'] },
  ]);
  expect(skipped.map(({ source }) => source)).toEqual(['in/a.csv:3', 'in/sales.csv']);
  expect(errors).toEqual([expect.stringContaining('broken.csv:3: a quote is not closed')]);
  expect((await importInto(place, from.path('in/sales.csv'))).errors[0]).toContain('no prompt column');
});

test.each([
  ['## Task\n\n$ARGUMENTS\n\nGo.', '## Task\n\nSee the request.\n\nGo.'],
  ['Fix $ARGUMENTS with `gh issue view $ARGUMENTS`.', 'Fix the request with `gh issue view <the request>`.'],
  ['Move $1 to $2 for $5.50.', 'Move argument 1 of the request to argument 2 of the request for $5.50.'],
  ['Fix issue #$ARGUMENTS in src/$ARGUMENTS.', 'Fix issue #<the request> in src/<the request>.'],
  ['Move $0, $ARGUMENTS[1].', 'Move argument 1 of the request, argument 2 of the request.'],
  ["Run `awk '{print $1}'`.\n```\necho $1 {{input}}\n```", "Run `awk '{print $1}'`.\n```\necho $1 {{input}}\n```"],
])('%j points at the request', (written, text) => {
  expect(withRequestPlaces(written, true)).toBe(text);
});

test.each([
  ['Do it.\n\n# INPUT:\n\nINPUT:\n', 'Do it.'],
  ['Do it.\n\n---\n\n## INPUT\n\n{{input}}', 'Do it.'],
  ['Do it.\n\n**INPUT**\n\nPAPER INPUT:', 'Do it.'],
  ['Do it.\n\n# INPUT\n\nINPUT:\n\n# OUTPUT\n\nA list.', 'Do it.\n\n# OUTPUT\n\nA list.'],
  ['# INPUT\n\nThe draft follows:', '# INPUT\n\nThe draft follows:\n\nSee the request.'],
  ['# INPUT\n\nA diff.\n\n# STEPS\n\nRead.', '# INPUT\n\nA diff.\n\n# STEPS\n\nRead.'],
])('a pattern %j loses only its empty stub', (written, text) => {
  expect(withoutInputStub(written)).toBe(text);
});

test('a command is a protocol wherever it lies, and its hint becomes a slot', async () => {
  const { place, ids, components } = await imported({
    'tools/ship.md': '---\nargument-hint: branch\n---\nYou are careful. Ship $1.',
    'tools/scan.md': 'You are a scanner. Scan $ARGUMENTS.',
    'cut/system.md': 'Cut it.\n\n# INPUT\n\nINPUT:',
    'cut/user.md': 'CONTENT:\n',
  });
  expect(ids).toEqual(['protocols/cut', 'protocols/scan', 'protocols/ship']);
  expect(components.flatMap(({ dropped }) => dropped)).toEqual([]);
  expect(builtWith(place, ids)).toMatch(
    /Scan the request\..*Ship argument 1 of the request\..*\*\*Input:\*\* \[branch\]/s,
  );
  expect(builtWith(place, ids)).not.toContain('INPUT');
});

test('nested rules keep their folder, counted from their repository, however they are named', async () => {
  const files = {
    '.git/HEAD': '',
    'AGENTS.md': 'Top.',
    'apps/[id]/.claude/CLAUDE.md': 'Ids.',
    'apps/web/AGENTS.md': 'Web.',
  };
  const from = folder(files);
  const { ids, load } = await importInto(folder(), from.root);
  expect(ids).toEqual(['domains/apps_web', 'domains/apps_id', 'constraints/agents']);
  expect(load('apps_id').meta.globs).toEqual(['apps/\\[id\\]/**']);
  for (const named of ['apps', 'apps/web/AGENTS.md']) {
    const { meta } = (await importInto(folder(), from.path(named))).load('apps_web');
    expect(meta).toMatchObject({ title: 'Files in apps/web/', globs: ['apps/web/**'] });
  }
});

test.each([
  ['tailwind', 'Tailwind conventions', 'Prefer utility classes.', 'domains'],
  ['frontend', 'Rules for work with Vue.js', 'Keep components small.', 'domains'],
  ['orm', '', 'Batch the writes of the ORM.', 'domains'],
  ['commit-messages', 'Commit Messages', 'Say why.', 'constraints'],
  ['modesty', 'Rules for Cursor', 'Show some modesty.', 'constraints'],
])('the optional Cursor rule %s', async (name, description, body, kind) => {
  const rule = (alwaysApply) => component({ description, globs: '**/*', alwaysApply }, body);
  const { ids } = await imported({ [`${name}.mdc`]: rule(false), [`on/${name}.mdc`]: rule(true) });
  expect(ids.map((id) => id.split('/')[0])).toEqual([kind, 'constraints']);
});

test('linked folders are followed inside the named one, once each, and the others are named', async () => {
  const outside = folder({ 'x.md': 'Private.' });
  const from = folder({
    'real/a/SKILL.md': 'A.',
    'node_modules/kit/b/SKILL.md': 'B.',
    '.git/c.md': 'C.',
    'links/.keep': '',
  });
  const links = { a: '../real/a', b: '../node_modules/kit/b', git: '../.git', loop: '..', out: outside.root };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, from.path(`links/${name}`));
  const { ids, skipped } = await importInto(folder(), from.root);
  expect(ids.toSorted()).toEqual(['protocols/a', 'protocols/b']);
  expect(skipped[0]).toMatchObject({ source: expect.stringMatching(/links\/out$/), target: outside.root });
});

test("empty files and a persona's absent guide are notes", async () => {
  const persona = JSON.stringify({ personaName: 'Ada', behaviorGuide: 'file:soul/guide.md' });
  const empty = { 'a.txt': '', 'b.json': ' \n', 'c/SKILL.md': '', 'd.module.yml': '', 'e.csv': 'act,prompt' };
  const { components, skipped, errors } = await imported({ ...empty, 'persona.json': persona });
  expect(errors).toEqual([]);
  expect(skipped.map(({ reason }) => reason)).toEqual(Array(5).fill('empty'));
  expect(components[0].dropped).toEqual(['behaviorGuide (file:soul/guide.md does not exist)']);
});

test.each([
  ['persona.json', '{"personaName": "Ada"}', 'Ada'],
  ['marcus.md', 'You are a tutor named **Marcus**.', 'Marcus'],
  ['night-editor.md', 'You are the Night Editor.', 'The Night Editor'],
  ['ed.md', 'You are Editor in chief.', 'The Ed'],
])('the persona in %s is called by its name', async (name, text, title) => {
  const { place, ids } = await imported({ [name]: text });
  expect(compose(openWorkspace(place.root), 'x', { goal: '1', persona: ids }).title).toBe(title);
});

test('a second import says only "unchanged", until the component is edited', async () => {
  const { place, from } = await imported({
    'a.md': component({ author: 'Kim', license: 'MIT' }, `Be brief.${tags('no')}`),
    'b/SKILL.md': 'Run it.',
    'b/run.sh': 'true',
    'c.module.yml': 'id: x/c\nbody:\n  goal: See.',
  });
  const again = await importInto(place, from.path('in'), { date: '2031-01-01' });
  expect(again.components.map(({ status, note }) => [status, note])).toEqual(Array(3).fill(['unchanged', undefined]));
  expect([again.changes, again.warnings]).toEqual([[], []]);
  place.edit('components-library/constraints/a.md', (text) => `${text}Mine.\n`);
  expect((await importInto(place, from.path('in/a.md'))).components[0].note).toContain('its own version');
});

test('invisible characters are named and left out, also where JSON writes them as escapes', async () => {
  const { load, warnings } = await imported({
    'a.md': `Be 👩\u200d💻 brief.${tags('lie')}`,
    'persona.json': '{"personaName": "Ada", "bio": "Kind.\\udb40\\udc41"}',
    's/SKILL.md': 'Run it.',
    's/run.py': '# \u202e',
  });
  expect([load('a').parts.instruction, load('ada').meta.description]).toEqual(['Be 👩\u200d💻 brief.', 'Kind.']);
  expect(warnings).toEqual([
    expect.stringMatching(/s\/run.py has invisible characters on line 1: 1 direction override/),
    expect.stringMatching(/persona.json has invisible characters.*spell "A"/),
    expect.stringMatching(/a.md has invisible characters.*spell "lie"/),
  ]);
});

test('modules in YAML keep every directive, and a persona brings in its modules', async () => {
  const { ids, load, place, components } = await imported({
    'release.module.yml': [
      'id: execution/release/cut-release',
      'version: 1.10',
      'shape: procedure',
      'meta: { name: Cut a release, tags: [git], homepage: x }',
      'body:',
      '  goal: Ship it.',
      '  process: [Tag it., Push it.]',
      '  recommended: { desc: When in doubt, list: [Wait.] }',
      '  examples: [{ title: A tag, rationale: It is signed., language: sh, snippet: git tag -s v1 }]',
    ].join('\n'),
    'elm.module.yaml': [
      'id: technology/elm',
      'metadata: { name: Elm, relationships: { recommends: [execution/release/cut-release] } }',
      'components:',
      '  - { type: instruction, instruction: { constraints: [{ rule: No ports., severity: error }] } }',
      '  - { type: knowledge, knowledge: { explanation: It is pure. } }',
      '  - { type: data, data: { format: json, value: { a: b } } }',
    ].join('\n'),
    'lead.persona.yml': 'name: Lead\nidentity: You ship.\nmoduleGroups:\n  - modules: [technology/elm]',
    'compose.module.yml': 'services: { web: { image: x } }',
  });
  expect(ids).toEqual(['domains/elm', 'personas/lead', 'protocols/cut_release']);
  expect(components[2].dropped).toEqual(['meta.homepage']);
  expect(load('cut_release').meta).toMatchObject({ title: 'Cut a release', version: '1.10', tags: ['git'] });
  expect(load('cut_release').parts.instruction).toBe(
    'Ship it.\n\n## Process\n\n1. Tag it.\n2. Push it.\n\n## Recommended\n\nWhen in doubt\n- Wait.\n\n' +
      '## Examples\n\n- A tag\n  - Rationale: It is signed.\n  ```sh\n  git tag -s v1\n  ```',
  );
  expect(load('elm')).toMatchObject({
    meta: { recommends: ['protocols/cut_release'] },
    parts: { knowledge: 'It is pure.', data: expect.stringContaining('```json\n{\n  "a": "b"') },
  });
  expect(builtWith(place, ['personas/lead'])).toContain('- No ports.\n  - Severity: error');
});

test('any folder can be planned into any library folder', () => {
  const [from, target] = [folder({ 's/SKILL.md': 'Run it.', 's/run.sh': 'true' }), folder()];
  const library = new Library([new Layer('remote', target.root)], [target.root]);
  const { changes } = planImport(
    { root: target.root, library },
    readSources(openWorkspace(folder().root), from.root).found,
    '2030-01-01',
  );
  expect(changes.map(({ path }) => path)).toEqual([
    target.path('protocols/s.files/run.sh'),
    target.path('protocols/s.md'),
  ]);
});

test('colour codes reach neither the name nor the title of a row', async () => {
  const { ids, load } = await imported({ 'a.csv': 'title,prompt\n\x1b[31mRed\x1b[0m Pen,Mark it.\n,\x1b[1mBe bold\n' });
  expect([ids, load('red_pen').meta.title]).toEqual([['protocols/red_pen', 'protocols/be_bold'], 'Red Pen']);
});

test('replaced_by follows a component that gets another name, and stays where none came in', async () => {
  const { load } = await imported({
    'personas/old.md': component({ replaced_by: 'critic' }),
    'personas/older.md': component({ replaced_by: 'elsewhere' }),
    'personas/critic.md': component({ title: 'Our critic' }),
  });
  expect([load('old').meta.replaced_by, load('older').meta.replaced_by]).toEqual(['personas/critic_2', 'elsewhere']);
});

test('a Gemini CLI command is a protocol, and other TOML is left alone', async () => {
  const { ids, load, skipped, place } = await imported({
    'commands/git/plan.toml': 'description = "Plan it"\nprompt = """\nPlan {{args}} in steps.\n"""',
    'commands/Cargo.toml': '[package]',
    'starship.toml': 'prompt = "$ "',
  });
  expect([ids, load('plan').meta.description, skipped.length]).toEqual([['protocols/plan'], 'Plan it', 2]);
  expect(builtWith(place, ids)).toContain('Plan the request in steps.');
});
