import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { component, folder } from '../support/folder.js';
import { builtWith, imported, importInto } from './support.js';

const BODY = 'Check the ledger twice.';

test.each([
  ['tone.txt', 'Never open with praise.', 'constraints/tone', 'text'],
  ['Night Editor.md', 'You are a night editor.', 'personas/night_editor', 'text'],
  ['triage.md', '1. Read it.\n2. Sort it.', 'protocols/triage', 'text'],
  ['personas/clerk.txt', BODY, 'personas/clerk', 'text'],
  ['con.md', BODY, 'constraints/con_prompt', 'text'],
  ['要約.md', BODY, 'constraints/要約', 'text'],
  ['patterns/sum_up/system.md', `# IDENTITY and PURPOSE\n\n${BODY}`, 'protocols/sum_up', 'fabric'],
  ['planner.agent.md', component({ description: 'Plans' }, BODY), 'personas/planner', 'copilot'],
  ['Old.CHATMODE.MD', BODY, 'personas/old', 'copilot'],
  ['ship.prompt.md', BODY, 'protocols/ship', 'copilot'],
  ['elm.instructions.md', component({ applyTo: '**/*.elm' }, BODY), 'domains/elm', 'copilot'],
  ['all.instructions.md', component({ applyTo: '**' }, BODY), 'constraints/all', 'copilot'],
  [
    '.claude/agents/x.md',
    component({ name: 'log-reader', description: 'd' }, BODY),
    'personas/log_reader',
    'claude-agent',
  ],
  ['a.mdc', `---\ndescription:\nglobs: *.zig\nalwaysApply: false\n---\n${BODY}`, 'domains/a', 'cursor'],
  ['b.mdc', `---\nglobs: *.zig\nalwaysApply: true\n---\n${BODY}`, 'constraints/b', 'cursor'],
  ['.cursorrules', BODY, 'constraints/cursorrules', 'cursor'],
  ['pdf/SKILL.md', component({ name: 'pdf-forms', description: 'd' }, BODY), 'protocols/pdf_forms', 'skill'],
  ['protocols/ours.txt', component({ done: ['It is checked.'] }, BODY), 'protocols/ours', 'component'],
])('%s is recognised, and builds', async (name, text, id, form) => {
  const result = await imported({ [name]: text });
  expect(result.ids).toEqual([id]);
  expect(result.load(id).meta.origin).toEqual({
    source: `in/${name}`,
    form,
    date: '2030-01-01',
    hash: expect.any(String),
    ...(form === 'component' && { key: id }),
  });
  expect(builtWith(result.place, [id])).toContain(text.trimEnd().split('\n').at(-1));
});

test.each([
  ['globs: *.ts,src/**/*.{js,jsx}', ['*.ts', 'src/**/*.{js,jsx}']],
  ['globs: "*.ts", "*.tsx"', ['*.ts', '*.tsx']],
  ['globs: [**/*.ts, "*.tsx"]', ['**/*.ts', '*.tsx']],
  ['globs:\n  - *.ts\n  - *.tsx', ['*.ts', '*.tsx']],
  ['Globs: ["*.ts"]', ['*.ts']],
])('a Cursor rule with %j', async (line, globs) => {
  const { load } = await imported({ 'r.mdc': `---\ndescription: Use when: types change\n${line}\n---\n${BODY}` });
  expect(load('domains/r').meta).toMatchObject({ description: 'Use when: types change', globs });
});

test('a Cursor rule whose whole front matter is indented', async () => {
  const { load } = await imported({ 'r.mdc': `---\n  description:\u00a0Types\n  globs: **/*.ts\n---\n${BODY}` });
  expect(load('domains/r').meta).toMatchObject({ description: 'Types', globs: ['**/*.ts'] });
});

test("an agent's description may run on through its examples, and its settings are listed as lost", async () => {
  const head =
    'name: tester\ndescription: Use it so. Examples:\n<example>\nIt fails.\n</example>\ntools: Read\nmodel: x';
  const { load, components } = await imported({ 'tester.md': `---\n${head}\n---\nTest $ARGUMENTS.` });
  expect(load('personas/tester').meta.description).toContain('It fails.');
  expect(components[0].dropped).toEqual(['tools', 'model', 'the filling in of $ARGUMENTS']);
});

test("a skill's further Markdown files become its knowledge, and all its files are bundled", async () => {
  const result = await imported({
    'pdf/SKILL.md': component({ name: 'pdf', license: 'MIT', 'allowed-tools': 'Bash' }, 'Fill it in.\n```sh\nopen'),
    'pdf/rules/fields.md': '# Fields\nA field has a name.',
    'pdf/scripts/fill.sh': 'exit 1',
    'pdf/inner/SKILL.md': BODY,
  });
  expect(result.ids).toEqual(['protocols/pdf', 'protocols/inner']);
  expect(result.components[0].dropped).toEqual(['allowed-tools']);
  expect(result.components[0].files).toEqual(['rules/fields.md', 'scripts/fill.sh']);
  expect(result.load('pdf').meta.origin.license).toBe('MIT');
  expect(builtWith(result.place, ['protocols/pdf'])).not.toContain('A field has a name.');
  expect(builtWith(result.place, ['protocols/pdf:all'])).toContain('A field has a name.');
});

test('a component from another library keeps its parts and links, and always builds', async () => {
  const fields = { requires: ['domains/go', 'gone'], variables: { TEAM: null }, merge: 'append' };
  const result = await imported({ 'constraints/a.md': component(fields, 'Ask {{TEAM}}.\n<!-- part: data -->\n1, 2') });
  expect(result.load('a')).toMatchObject({ meta: { requires: ['domains/go'] }, parts: { data: '1, 2' } });
  expect(result.components[0].dropped).toEqual(['merge', 'requires constraints/gone (not imported)']);
  expect(builtWith(result.place, ['constraints/a'], { TEAM: 'Billing' })).toContain('Ask Billing.');
  expect(builtWith(result.place, ['constraints/a'])).toContain('Ask {{TEAM}}.');
});

const identity = { personaName: 'Pilot', slug: 'harbour-pilot', bio: 'Brings releases in.', role: 'mentor' };
const character = { personality: 'calm', speakingStyle: 'short', background: 'Ten winters.', boundaries: 'No bets.' };
const grouped = (behaviorGuide) =>
  JSON.stringify({
    soul: { identity, character: { ...character, behaviorGuide } },
    faculties: [{ name: 'voice' }],
    economy: { enabled: true },
  });

test('both forms of persona.json give the same persona', async () => {
  const flat = await imported({
    'persona.json': JSON.stringify({ ...identity, ...character, behaviorGuide: BODY, faculties: ['voice'] }),
  });
  const current = await imported({ 'persona.json': grouped('file:soul/guide.md'), 'soul/guide.md': BODY });
  expect(current.ids).toEqual(['personas/harbour_pilot']);
  expect(current.components[0].dropped).toEqual(['economy']);
  const text = builtWith(current.place, current.ids);
  expect(text).toBe(builtWith(flat.place, flat.ids));
  for (const words of [identity.bio, identity.role, ...Object.values(character), BODY]) expect(text).toContain(words);
});

test.each([
  [() => 'file:../private.md', 'leads outside'],
  [() => 'file:..\\private.md', 'leads outside'],
  [(from) => `file:${from.path('private.md')}`, 'leads outside'],
  [() => 'file:link.md', 'leads outside'],
  [() => 'file:.env', 'is not a Markdown or text file'],
])('a behaviorGuide cannot be just any file (%#)', async (guide, problem) => {
  const from = folder({ 'private.md': 'Private.', 'in/.env': 'Private.' });
  symlinkSync(from.path('private.md'), from.path('in/link.md'));
  from.write('in/persona.json', grouped(guide(from)));
  const place = folder();
  expect((await importInto(place, from.path('in/persona.json'))).errors).toEqual([expect.stringContaining(problem)]);
  expect(place.list()).toEqual([]);
});
