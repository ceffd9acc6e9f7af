import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compose } from '../../src/framework/compose/compose.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';
import { component, folder, goalMap } from '../support/folder.js';
import { KEY } from '../support/keys.js';
import { wizard } from '../support/screen.js';

const own = (id) => `components-library/${id}.txt`;
const REPOSITORY = {
  'package.json': JSON.stringify({
    name: 'shop',
    scripts: { test: 'vitest', lint: 'eslint .' },
    dependencies: { react: '19' },
  }),
  'pnpm-lock.yaml': '',
};

test('a conflict exits 1, says why each is there, and gives a flag that resolves it', async () => {
  const ws = workspace();
  const args = ['build', 'x', '--goal', '10', '--constraint', 'output_raw_code_only'];
  const { code, stderr } = await ws.run(...args);
  expect([code, ws.list()]).toEqual([1, []]);
  expect(stderr).toContain('constraints/output_raw_code_only (chosen in the recipe)');
  expect(stderr).toContain('constraints/focus_on_principles_not_code (from the goal BUILD_A_MENTAL_MODEL)');
  await ws.ok(...args, ...stderr.match(/--without \S+output_raw_code_only/)[0].split(' '));
});

test('variables come from --var, the recipe, forgent.yaml, then the default', async () => {
  const ws = workspace({
    [own('constraints/v')]: component(
      { variables: { A: 'default', B: 'default', C: 'default', D: 'default', E: null } },
      '{{A}} {{B}} {{C}} {{D}} {{E}}',
    ),
    'forgent.yaml': 'variables: {A: config, B: config, C: 1.10}',
    'output/x/recipe.yaml': 'goal: 1\nconstraints: v\nvariables: {A: recipe, B: recipe}\n',
  });
  expect(await ws.run('build', 'x')).toMatchObject({ code: 1, stderr: expect.stringContaining('--var E=VALUE') });
  await ws.ok('build', 'x', '--var', 'A=flag', '--var', 'E=a=b');
  expect(ws.template('x')).toContain('\nflag recipe 1.10 default a=b\n');
});

test('libraries layer in order, merge, and show what they shadow', async () => {
  const team = folder({
    'constraints/no_magic_values.md': component({ merge: 'prepend' }, 'Team first.'),
    'personas/meticulous_auditor.txt': 'Team auditor.',
  });
  const ws = workspace({
    'forgent.yaml': `libraries: [${team.root}]`,
    [own('constraints/no_magic_values')]: component({ merge: 'append' }, 'Mine last.'),
  });
  await ws.ok('build', 'x', '--goal', '3');
  expect(ws.persona('x')).toContain('## Who you are\n\nTeam auditor.\n\n##');
  expect(ws.template('x')).toMatch(/Team first\.\n\n.{100,}\n\nMine last\./);
  const listed = (await ws.ok('list', 'components', '--json')).json();
  expect(listed.find(({ name }) => name === 'no_magic_values')).toMatchObject({
    library: 'workspace',
    shadows: [team.root, 'built-in'],
  });
});

test('parts are used on request, and several personas each get a heading', async () => {
  const ws = workspace({ [own('protocols/p')]: 'Do.\n<!-- part: knowledge -->\nKnow.\n<!-- part: data -->\nFacts.' });
  const protocolOf = async (name) => {
    await ws.ok('build', 'x', '--goal', '1', '--protocol', name, '--persona', 'critic', '--persona', 'orchestrator');
    return /## Protocol: P\n\n(.*?)\n\n##/s.exec(ws.template('x'))[1];
  };
  expect([await protocolOf('p'), await protocolOf('p:instruction+data'), await protocolOf('p:all')]).toEqual([
    'Do.',
    'Do.\n\nFacts.',
    'Do.\n\nKnow.\n\nFacts.',
  ]);
  expect(ws.persona('x')).toMatch(/^# The Critic and Orchestrator\n.*### Critic\n.*### Orchestrator\n/s);
});

test('--all --check finds the framework that a library change reaches', async () => {
  const ws = workspace();
  await ws.ok('build', 'a', '--goal', '1');
  await ws.ok('build', 'b', '--goal', '2');
  await ws.ok('build', '--all', '--check');
  ws.write(own('personas/digital_detective'), 'Changed.');
  expect(await ws.run('build', '--all', '--check')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: b: The framework is out of date/),
  });
  await ws.ok('build', '--all');
  expect(ws.persona('b')).toContain('Changed.');
});

test('--dry-run says why each component is there and what it costs', async () => {
  const { stdout } = await workspace().ok('build', '--goal', '1', '--domain', 'django', '--dry-run');
  expect(stdout).toMatch(/domains\/python +\d{3} tokens {2}required by domains\/django/);
});

test('a build opens only the components that it uses', async () => {
  const spy = `const fs = require('node:fs'), read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => (/components-library.*\\.txt$/.test(path) && console.error('read', path), read(path, ...rest));
    require('node:module').syncBuiltinESMExports();`;
  const many = Array.from({ length: 300 }, (_, index) => [own(`constraints/c${index}`), 'Text.']);
  const ws = workspace({ ...Object.fromEntries(many), 'spy.cjs': spy }, { NODE_OPTIONS: '--require ./spy.cjs' });
  const { stderr } = await ws.ok('build', 'x', '--goal', '3', '--constraint', 'c7');
  expect(stderr.match(/^read /gm)).toHaveLength(5);
});

test('the order in which files were created does not matter', () => {
  const files = ['a', 'b', 'c', 'd'].map((name, index) => [
    own(`constraints/${name}`),
    component({ requires: ['b', 'c', 'd'].slice(index) }, name),
  ]);
  const build = (order) =>
    compose(openWorkspace(folder(Object.fromEntries(order)).root), 'x', { goal: '1', constraints: ['a'] }).documents;
  fc.assert(
    fc.property(
      fc.shuffledSubarray(files, { minLength: 4 }),
      (order) => void expect(build(order)).toEqual(build(files)),
    ),
    { numRuns: 10 },
  );
});

test('validate reports every kind of problem in one pass, and --fix mends the mechanical ones', async () => {
  const ws = workspace({
    'goal_map.json': goalMap({ persona: 'digital_detectiv', constraints: ['loud', 'quiet'] }),
    [own('constraints/loud')]: component({ conflicts: ['quiet'], variables: { WHO: null } }, '{{WHO}}'),
    [own('constraints/quiet')]: component({ recommends: ['nothing_such'] }),
    [own('domains/a')]: component({ requires: ['b'] }),
    [own('domains/b')]: component({ requires: ['a'] }),
    [own('domains/empty')]: '\n',
    [own('domains/Twin')]: 'Same.',
    'components-library/domains/twin.md': 'Same.',
    [own('domains/typo')]: '---\n# why\nrequire: go # kept\n---\nText.',
  });
  const messages = async (...args) => {
    const result = await ws.run('validate', '--json', ...args);
    expect(result.code).toBe(1);
    return result
      .json()
      .findings.map(({ message }) => message)
      .join('\n');
  };
  const lasting = [
    'personas/digital_detectiv',
    'conflicts with',
    'variable WHO',
    'constraints/nothing_such',
    'domains/a -> domains/b -> domains/a',
  ];
  const mechanical = ['is empty', 'Names collide', 'require: unknown key'];
  const found = (text) => [...lasting, ...mechanical].filter((problem) => text.includes(problem));
  expect(found(await messages())).toEqual([...lasting, ...mechanical]);
  expect(found(await messages('--fix'))).toEqual(lasting);
  expect(ws.read(own('domains/typo'))).toBe('---\n# why\nrequires: go # kept\n---\nText.');
});

test('--detect and --context are saved in the recipe, so a rebuild needs neither', async () => {
  const ws = workspace({ ...REPOSITORY, 'notes.md': '# Orders\nThey are {{never}} deleted.' });
  await ws.ok('build', 'x', '--goal', '2', '--detect', '--context', 'notes.md', '--without', 'nodejs');
  expect(ws.persona('x')).toMatch(
    /working with me on `shop`.*\*\*Test:\*\* `pnpm (run )?test`.*### Orders\nThey are \{\{never\}\} deleted\..*### React/s,
  );
  await ws.ok('build', 'x', '--detect', '--check');
  for (const name of [...Object.keys(REPOSITORY), 'notes.md']) ws.remove(name);
  await ws.ok('build', 'x', '--check');
});

test('the wizard proposes the facts for a technical goal, and saves them as edited', async () => {
  const ws = workspace(REPOSITORY);
  const ui = wizard(ws);
  const { enter, down } = KEY;
  await ui.press(`9${enter.repeat(3)}`, 'the name of');
  await ui.press(KEY.escape, 'Change the protocol');
  await ui.press(KEY.escape, 'Which persona?');
  await ui.press(KEY.escape, 'help with?');
  expect(await ui.press(`2${enter.repeat(3)}`, 'Is this your project?')).toContain('◼ React');
  await ui.press(
    ` ${KEY.paste('One.\nTwo.')}${enter}${down.repeat(5)} ${KEY.ctrl('u')}make check${enter}${enter}x${enter.repeat(3)}`,
    'is written.',
  );
  expect(ws.persona('x')).toMatch(/\*\*Test:\*\* `make check`.*One\.\nTwo\./s);
});
