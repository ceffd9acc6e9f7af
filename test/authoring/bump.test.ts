import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { planRename } from '../../src/authoring/refactor/rename.js';
import { planBump } from '../../src/authoring/versions/bump.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';
import { component, folder } from '../support/folder.js';
import { apply, rule } from './support.js';

const TEXT = 'Keep each commit to one change, because I review them one by one and revert them one by one.';
const BODY = `${TEXT}\n<!-- part: data -->\nRows.`;

test.each([
  ['1.0.1', {}, BODY.replace('review', 'read')],
  ['1.0.1', { description: 'New.' }, BODY],
  ['1.1.0', {}, `Sign them too. ${BODY}`],
  ['1.1.0', {}, BODY.replace(TEXT, 'Squash everything.')],
  ['1.1.0', { stability: 'deprecated' }, BODY],
  ['1.1.0', { variables: { A: 'x' } }, BODY],
  ['2.0.0', { variables: { A: null } }, BODY],
  ['2.0.0', { conflicts: 'least_privilege' }, BODY],
  ['2.0.0', {}, TEXT],
  ['1.0.0', {}, BODY],
])('suggests %s (%#)', async (version, fields, body) => {
  const place = folder({ [rule('a')]: component({}, BODY) });
  await apply(place, planBump, 'a', 'major');
  place.write(rule('a'), component({ version: '1.0.0', ...fields }, body));
  await apply(place, planBump, 'a');
  expect(place.read(rule('a'))).toBe(component({ version, ...fields }, body));
  expect((await apply(place, planBump, 'a')).changes).toEqual([]);
});

test.each([
  ['Text.\r\n', '---\r\nversion: 0.1.0\r\n---\r\nText.\r\n'],
  ['---\nVersion:  1.10 # ours\n---\nText.', '---\nVersion:  1.11.0 # ours\n---\nText.'],
  ["---\nversion: 'v2.0.3'\n---\nText.", "---\nversion: 'v2.1.0'\n---\nText."],
  ['---\nversion:\ntags:\n- a\n---\nText.', '---\nversion: 0.1.0\ntags:\n- a\n---\nText.'],
  ['---\nversion: # soon\n---\nText.', '---\nversion: 0.1.0 # soon\n---\nText.'],
  ['---\nopening: |\n  Go.\n# end\n---\nText.', '---\nopening: |\n  Go.\nversion: 0.1.0\n# end\n---\nText.'],
  ['---\n{title: A}\n---\nText.', '---\n{version: 0.1.0, title: A}\n---\nText.'],
  ['---\n---\nText.', '---\nversion: 0.1.0\n---\nText.'],
])('changes only the version of %j', async (before, after) => {
  const place = folder({ [rule('a')]: before });
  await apply(place, planBump, 'a', 'minor');
  expect(place.read(rule('a'))).toBe(after);
});

test('compares with the commit that set the version, not with the last one', async () => {
  const place = folder({ [rule('a')]: component({ version: '1.0.0' }, BODY) });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  const git = (...args) => execFileSync('git', [...identity, ...args], { cwd: place.root, stdio: 'ignore' });
  git('init');
  git('add', '.');
  git('commit', '-m', 'first');
  place.write(rule('a'), component({ version: '1.0.0' }, TEXT));
  git('commit', '-am', 'second');
  expect(await apply(place, planBump, 'a')).toMatchObject({ to: '2.0.0', suggested: 'major' });
});

test('compares with the text before component edit, also after a rename', async () => {
  const ws = workspace({ [rule('a')]: component({ version: '1.0.0' }, TEXT) }, { EDITOR: 'echo Sign them. >>' });
  expect((await ws.run('component', 'bump', 'a')).stderr).toContain('Name the step');
  await ws.ok('component', 'edit', 'a');
  await apply(ws, planRename, 'a', 'b');
  expect((await ws.ok('component', 'bump', 'b', '--dry-run', '--json')).json()).toMatchObject({
    from: '1.0.0',
    to: '1.1.0',
    differences: [{ step: 'minor', reason: 'the instruction part says more' }],
  });
  expect((await ws.ok('component', 'bump', 'b', 'patch')).stdout).toMatch(/1.0.0 -> 1.0.1.*call for a minor step/s);
});

test('compares a copy with the built-in component, which itself cannot be bumped', async () => {
  const { version } = openWorkspace(folder().root).library.require('least_privilege').meta;
  const place = folder({
    [rule('least_privilege')]: component({ version }),
    [rule('a')]: component({ version: 'new' }),
  });
  expect((await apply(place, planBump, 'least_privilege')).comparedWith).toContain('built-in');
  await expect(apply(place, planBump, 'critic', 'patch')).rejects.toThrow('built-in');
  await expect(apply(place, planBump, 'a', 'patch')).rejects.toThrow('not a semantic version');
});
