import { describe, expect, test } from 'vitest';
import { compose } from '../../src/framework/compose/compose.js';
import { parseReference } from '../../src/library/component-id.js';
import { validateWorkspace } from '../../src/validation/validate.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { recipe, rule } from '../authoring/support.js';
import { workspace } from '../support/cli.js';
import { component, folder, goalMap } from '../support/folder.js';

const PARTS = 'Do it.\n\n<!-- part: knowledge -->\nKnow it.\n\n<!-- part: data -->\nCount it.';
const A = { [rule('a')]: component({ version: '2.1.0' }, PARTS) };
const build = (files, constraints, more = {}) =>
  compose(openWorkspace(folder(files).root), 'x', { goal: 'DIAGNOSE_ROOT_CAUSE', constraints, ...more });
const templateOf = (...args) => build(...args).documents.template;
const findings = (files) =>
  validateWorkspace(openWorkspace(folder(files).root)).findings.map(
    ({ severity, message }) => `${severity} ${message}`,
  );

describe('ranges', () => {
  test.each(['^2', '~2.1', '>=1 <3', '^1 || ^2', '=2.1.0', '*', '2', '2.x', 'v2.1.0', '1.0.0 - 2.5.0'])(
    '2.1.0 is in %s',
    (range) => expect(templateOf(A, [`a@${range}`])).toContain('Do it.'),
  );

  test.each(['^1', '~2.0', '>=3', '3', '2.0.x'])('2.1.0 is not in %s', (range) => {
    expect(() => build(A, [`a@${range}`])).toThrow(`constraints/a@${range} (chosen in the recipe) is not met`);
  });

  test('a range goes with a kind, an extension and parts', () => {
    expect(templateOf(A, ['Constraints/A.txt@^2:instruction+data'])).toMatch(/Do it\.\s+Count it\./);
    expect(() => parseReference('a:all@^2', 'constraints')).toThrow('a range comes before the parts');
  });

  test.each([
    [{}, '^1', /has no version/],
    [{ version: 'spring' }, '*', /has version spring, which is not of the form 1\.2\.3/],
    [{ version: '2.1.0' }, '^two', /"\^two" is not a version range/],
  ])('%j under %s says why not', (fields, range, message) => {
    expect(() => build({ [rule('a')]: component(fields) }, [`a@${range}`])).toThrow(message);
  });

  test.each([2, '2.1', 'v2.0.0', '2.2.0-beta.1'])('the version %s is in ^2', (version) => {
    expect(build({ [rule('a')]: component({ version }) }, ['a@^2']).missing).toEqual([]);
  });

  test('every range that is not met is named with who asks, unless the component is left out', () => {
    const files = {
      ...A,
      [rule('b')]: component({ requires: 'a@^2' }),
      [rule('c')]: component({ requires: 'a@^1' }),
      'goal_map.json': goalMap({ constraints: ['a@^3'] }),
    };
    const [goal] = Object.keys(Object.values(JSON.parse(files['goal_map.json']))[0]);
    expect(() => build(files, ['b', 'c'], { goal })).toThrow(
      /^constraints\/a@\^3 \(from the goal .*2\.1\.0\.\nconstraints\/a@\^1 \(required by constraints\/c\).*2\.1\.0\.$/,
    );
    expect(build(files, ['c'], { goal, without: ['a'] }).warnings.join()).toContain('leaves out');
  });

  test('a missing component is missing under its own name', () => {
    expect(build({}, ['absent@^2']).missing).toMatchObject([{ id: 'constraints/absent', fileName: 'absent.txt' }]);
  });

  test('a conflict holds only for the versions in its range', () => {
    const conflictsOf = (text) => build({ ...A, [rule('b')]: component({ conflicts: text }) }, ['a', 'b']).conflicts;
    expect(conflictsOf('a@<2')).toHaveLength(0);
    expect(conflictsOf('a@^2')).toHaveLength(1);
  });

  test.each(['a@2', 'a@^2', 'a@work', 'a@2nd', '@a', 'a@'])('a file named %s is still found by its name', (name) => {
    const files = { ...A, [rule(name)]: 'My own text.', [rule('b')]: component({ requires: name }) };
    for (const chosen of [name, `${name}.txt`, 'b']) {
      expect(templateOf(files, [chosen])).toContain('My own text.');
      expect(templateOf(files, [chosen])).not.toContain('Do it.');
    }
    expect(findings(files)).toEqual([]);
  });

  test('a flag takes one, a later flag replaces it, and a miss writes nothing', async () => {
    const ws = workspace(A);
    await ws.ok('build', 'x', '--goal', '2', '--constraint', 'a@>=2:all');
    await ws.ok('build', 'x', '--constraint', 'a@^2');
    expect(ws.read(recipe('x')).match(/a@.*/g)).toEqual(['a@^2']);
    const before = ws.snapshot();
    const failed = await ws.run('build', 'x', '--constraint', 'a@^3');
    expect(failed).toMatchObject({ code: 1, stderr: expect.stringContaining('a.txt has version 2.1.0') });
    expect(ws.snapshot()).toEqual(before);
  });
});

describe('private parts', () => {
  const files = (requires) => ({
    [rule('a')]: component({ private: 'Knowledge' }, PARTS),
    [rule('b')]: component({ requires }),
  });

  test.each(['a:knowledge', 'a:all'])('a component may not require %s', (text) => {
    const message = 'constraints/b requires the knowledge of constraints/a, which is private.';
    expect(() => build(files(text), ['b'])).toThrow(message);
    expect(findings(files(text))).toEqual([`error ${message}`]);
  });

  test('it may require the others, and a recipe may choose any', () => {
    expect(templateOf(files('a:data'), ['b', 'a:knowledge'])).toMatch(/Know it\.\s+Count it\./);
  });
});

test('a successor is named wherever the old component is used', () => {
  const files = { ...A, [rule('old')]: component({ replaced_by: 'a' }) };
  expect(build(files, ['old']).warnings).toEqual(['constraints/old is deprecated. Use constraints/a instead.']);
});

test('validate finds what no framework uses yet', () => {
  const b = component({ requires: 'a@^1', conflicts: 'a@^x.y', replaced_by: 'gone' });
  expect(findings({ ...A, [rule('b')]: b })).toEqual([
    expect.stringMatching(/^warning .*replaced_by: there is no component constraints\/gone/),
    expect.stringMatching(/^error constraints\/a@\^1 \(required by constraints\/b\) is not met/),
    expect.stringMatching(/^error .*is not a version range/),
  ]);
});

test('a file that used these keys in another sense still builds, with a warning for each', () => {
  const own = component({ private: true, Severity: 'high', replaced_by: 'see: the wiki' }, 'Mine.');
  const { documents, warnings } = build({ [rule('a')]: own }, ['a']);
  expect(documents.template).toContain('Mine.');
  expect(warnings.map((line) => /:(\d): (\w+) .*ignored/.exec(line)?.slice(1).join())).toEqual([
    '2,private',
    '3,severity',
    '4,replaced_by',
  ]);
});
