import { cpSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { saveTypes } from '../../scripts/bundle/types.js';
import * as api from '../../src/index.js';
import { recipe, rule } from '../authoring/support.js';
import { start, workspace } from '../support/cli.js';
import { folder } from '../support/folder.js';

const { defineComponent, defineRecipe, openWorkspace, UserError } = api;
const TSC = resolve('node_modules/typescript/bin/tsc');

/** A project with what the package ships, and no other package. */
function consumer(files) {
  const ws = workspace({ 'package.json': '{"type": "module"}', ...files });
  for (const name of ['package.json', 'dist', 'components-library', 'goal_map.json']) {
    cpSync(name, ws.path(`node_modules/forgent-wizard/${name}`), { recursive: true });
  }
  return ws;
}

test('exports no more than it promises', () => {
  expect(Object.keys(api).sort()).toEqual(['UserError', 'defineComponent', 'defineRecipe', 'openWorkspace']);
});

test('the example runs in a consumer, twice, and builds what the command line would', async () => {
  const ws = consumer({});
  cpSync('examples/api.mjs', ws.path('api.mjs'));
  const run = () => start(process.execPath, ['api.mjs'], { cwd: ws.root, env: ws.env }).done;
  expect(await run()).toMatchObject({
    code: 0,
    stderr: '',
    stdout: expect.stringContaining('create output/bug-hunt/'),
  });
  expect(ws.template('bug-hunt')).toContain('under 80 lines');
  expect((await run()).stdout).toContain('unchanged output/bug-hunt/00_PERSONA.md');
  await ws.ok('build', 'bug-hunt', '--check');
});

test('the declarations type-check in a consumer with no other types', async () => {
  const compilerOptions = {
    module: 'nodenext',
    strict: true,
    exactOptionalPropertyTypes: true,
    noEmit: true,
    types: [],
  };
  const ws = consumer({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'use.ts': `import { defineComponent, type Framework, openWorkspace, UserError } from 'forgent-wizard';
      const built: Framework = await openWorkspace().build('x', { goal: 'G' });
      export const hint: string | undefined = new UserError(built.persona).hint;
      // @ts-expect-error
      defineComponent({ id: 'constraints/x', text: 'x', priority: 'high' });`,
  });
  saveTypes(ws.path('node_modules/forgent-wizard/dist/types'));
  expect(await start(process.execPath, [TSC], { cwd: ws.root }).done).toMatchObject({ code: 0, stdout: '' });
});

test.each([
  [() => defineComponent({ id: 'x', text: 'Text.' }), /needs its kind/],
  [() => defineComponent({ id: 'constraints/../x', text: 'Text.' }), /slash/],
  [() => defineComponent({ id: 'constraints/x', text: ' ' }), /empty/],
  [() => defineComponent({ id: 'constraints/x', text: 'Text.', require: [] }), /require: unknown key/],
  [() => defineComponent(undefined), /component/],
  [() => defineRecipe({ goal: 'G', colour: 'red' }), /colour: unknown key/],
  [() => defineRecipe({ goal: 'G', persona: 'domains/go' }), /not a persona/],
])('a wrong form is a UserError (%#)', (define, message) => {
  expect(define).toThrow(UserError);
  expect(define).toThrow(message);
});

test('validation returns findings instead of throwing', () => {
  const opened = openWorkspace(folder().root);
  expect(opened.validateComponent({ id: 'domains/x', text: 'Text.', requires: ['pythn'] })).toMatchObject({
    ok: false,
    findings: [{ severity: 'error', hint: 'Did you mean python?' }],
  });
  const clash = { goal: 'TEACH_OR_EXPLAIN', constraints: ['output_raw_code_only'] };
  for (const wrong of [{ goal: 'NONE' }, { goal: '2', domains: ['elm'] }, clash]) {
    expect(opened.validateRecipe(wrong).ok).toBe(false);
  }
  expect(opened.validateRecipe({ goal: '2' })).toEqual({ ok: true, findings: [] });
});

test('preview is plain data, writes nothing, and equals the build', async () => {
  const place = folder();
  const opened = openWorkspace(place.root);
  const preview = opened.preview('x', { goal: '2', domains: ['elm'] });
  expect(place.list()).toEqual([]);
  expect(JSON.parse(JSON.stringify(preview))).toStrictEqual(preview);
  expect(preview.missing).toEqual(['domains/elm']);
  expect(await opened.build('x', { goal: '2', domains: ['elm'] })).toEqual(preview);
});

test('nothing that a person wrote is overwritten unasked', async () => {
  const place = folder({ [rule('a')]: 'Mine.', [recipe('x')]: '# ours\ngoal: "2"\ntitle: Old\ncontext: My notes.\n' });
  const opened = openWorkspace(place.root);
  await expect(opened.saveComponent({ id: 'constraints/a', text: 'New.' })).rejects.toThrow('already exists');
  const { backups } = await opened.saveComponent({ id: 'constraints/a', text: 'New.' }, { force: true });
  expect(backups.map(place.read)).toEqual(['Mine.']);
  await opened.build('x');
  place.edit('output/x/00_PERSONA.md', (text) => text.replace('## Who you are', 'By hand.\n\n$&'));
  const { persona, template, title } = await opened.build('x', { goal: '2', constraints: ['a'], title: undefined });
  expect(persona).toMatch(/By hand\..*My notes\./s);
  expect([title, template.includes('New.')]).toEqual(['The Digital Detective', true]);
  expect(place.read(recipe('x'))).toContain('# ours');
});
