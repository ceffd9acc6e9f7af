import { expect, test } from 'vitest';
import { contributionOf } from '../../src/actions/sources/contribute.js';
import { workspace } from '../support/cli.js';
import { HOUSE, project, repository, skill } from './support.js';

function applied(repo, ws, id) {
  ws.write('change.patch', contributionOf(ws.open(), id).patch);
  repo.git('apply', ws.path('change.patch'));
}

test('the patch applies at the top of the repository, in its line ends, with a new bundled file', async () => {
  const repo = repository({ 'our rules/constraints/house.txt': 'One.\r\nTwo.' });
  const ws = project();
  await ws.add(`${repo.url}#:our rules`);
  expect(() => contributionOf(ws.open(), 'house')).toThrow('no change of yours');
  expect(() => contributionOf(ws.open(), 'digital_detective')).toThrow('not from a source');
  ws.write(HOUSE, 'One.\nTwo.');
  expect(() => contributionOf(ws.open(), 'house')).toThrow('is the same as');
  ws.write(HOUSE, 'One.\nThree.\n');
  ws.write('components-library/constraints/house.files/a.txt', 'A.\n');
  applied(repo, ws, 'house');
  expect(repo.read('our rules/constraints/house.txt')).toBe('One.\r\nThree.\r\n');
  expect(repo.read('our rules/constraints/house.files/a.txt')).toBe('A.\n');
});

test('text that is appended to a shared folder becomes part of its file', () => {
  const repo = repository({ [`prompts/${HOUSE}`]: 'One.\n' });
  const ws = project({
    'forgent.yaml': `libraries: ${repo.path('prompts')}`,
    [HOUSE]: '---\nmerge: append\n---\nTwo.\n',
  });
  applied(repo, ws, 'house');
  expect(repo.read(`prompts/${HOUSE}`)).toMatch(/^(?!.*merge).*One\.\n\nTwo\.\n$/s);
});

test("a change to an imported skill is made to the source's own file", async () => {
  const repo = repository({ 'skills/pdf/SKILL.md': skill('pdf', '# PDF\n\nOpen it.\n\nRead it.\n\nClose it.') });
  const ws = project();
  await ws.add(repo.url);
  ws.write(
    'components-library/protocols/pdf.md',
    ws.open().library.require('pdf').source.replace('Open it.', 'Open it twice.'),
  );
  applied(repo, ws, 'pdf');
  expect(repo.read('skills/pdf/SKILL.md')).toBe(skill('pdf', '# PDF\n\nOpen it twice.\n\nRead it.\n\nClose it.'));
});

test('the text quotes the trials of this very text, also a lost one, and no others', async () => {
  const ws = workspace();
  await ws.ok('library', 'add', repository({ [HOUSE]: 'One.\n' }).url, '--yes');
  await ws.ok('build', 'old', '--goal', '1', '--constraint', 'house');
  ws.write(HOUSE, 'Two.\n');
  await ws.ok('build', 'new', '--goal', '1', '--constraint', 'house');
  const figures = '--turns 1 --adherence 4 --clarity 4 --interventions 0 --result'.split(' ');
  await ws.ok('score', 'old', ...figures, 'pass');
  await ws.ok('score', 'new', ...figures, 'fail');
  await ws.ok('library', 'contribute', 'house');
  expect(ws.read('contributions/house.md')).toMatch(/new has this text, and old has another.*new won 0, old won 1/s);
  expect(ws.read('contributions/house.patch')).toContain('-One.\n+Two.\n');
  ws.write(HOUSE, 'Three.\n');
  expect((await ws.ok('library', 'contribute', 'house', '--out', 'b', '--json')).json().text).toContain(
    'not been tried',
  );
});
