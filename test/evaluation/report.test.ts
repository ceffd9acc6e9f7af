import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { buildReport } from '../../src/evaluation/report/report.js';
import { reportSections } from '../../src/evaluation/report/text.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { addCards, build, GOOD, POOR, times, twoFrameworks } from './support.js';

const reportOf = (ws, a = 'bug-hunt', b = 'tutor') => buildReport(openWorkspace(ws.root), a, b);
const textOf = (report) =>
  reportSections(report)
    .flatMap(({ lines }) => lines)
    .join('\n');

test('five of five is inconclusive, and the sixth gives a verdict with where to look', async () => {
  const ws = await twoFrameworks();
  addCards(ws, 'bug-hunt', ...times(6, GOOD));
  addCards(ws, 'tutor', ...times(5, POOR));
  const text = textOf(reportOf(ws));
  expect(text).toMatch(/^Inconclusive.*Unpaired cards: 1 of bug-hunt, 0 of tutor/s);
  expect(text).not.toMatch(/equal/i);

  addCards(ws, 'tutor', POOR);
  const json = (await ws.ok('ab', 'report', 'tutor', 'bug-hunt', '--json')).json();
  expect(json).toMatchObject({ verdict: 'b', wins: { a: 0, b: 6, ties: 0 }, pValue: 0.03125 });
  expect(json.advice).toMatchObject([
    { side: 'a', part: 'persona', files: [{ path: expect.stringContaining('empathetic_guide.txt') }] },
    { side: 'a', part: 'protocol', files: [{ id: 'protocols/connection_hopping' }] },
  ]);
  expect(json.differences.onlyB).toContain('personas/digital_detective');
});

test('cards pair by trial, else by label in order', async () => {
  const ws = await twoFrameworks();
  const card = (note, task, id) => ({ ...GOOD, note, task, trial: id && { id, side: 'X' } });
  addCards(ws, 'bug-hunt', card('a1', 'One'), card('a2', 'one', 't1'), card('a3', 'one'), card('a4', 'two', 't2'));
  addCards(ws, 'tutor', card('b1', 'two'), card('b2', 'one'), card('b3', 'one'), card('b4', 'other', 't1'));
  const { pairs, a, b } = reportOf(ws);
  expect(pairs.map((pair) => pair.a.note + pair.b.note)).toEqual(['a1b2', 'a2b4', 'a3b3']);
  expect([a.unpaired, b.unpaired]).toEqual([1, 1]);
});

test('versions stay apart, and cards outlive their framework', async () => {
  const ws = await twoFrameworks();
  addCards(ws, 'bug-hunt', POOR, POOR);
  addCards(ws, 'tutor', GOOD, GOOD);
  const old = reportOf(ws).a.version;
  await build(ws, 'bug-hunt', { goal: 'DIAGNOSE_ROOT_CAUSE', domains: ['go'] });
  expect(textOf(reportOf(ws))).toContain(`These cards are about an older version of bug-hunt (${old})`);

  addCards(ws, 'bug-hunt', GOOD);
  expect(reportOf(ws).wins).toEqual({ a: 0, b: 0, ties: 1 });
  expect(textOf(reportOf(ws))).toContain(`Left out: 2 cards about an older version, bug-hunt@${old}`);
  expect(reportOf(ws, `bug-hunt@${old}`).wins).toEqual({ a: 0, b: 2, ties: 0 });
  expect(reportOf(ws, 'bug-hunt', `bug-hunt@${old}`).wins).toEqual({ a: 1, b: 0, ties: 0 });
  ws.remove('output/bug-hunt');
  expect(reportOf(ws).pairs).toHaveLength(1);
});

test('a damaged card is named and skipped, a re-saved one is read, and a newer one is refused', async () => {
  const ws = await twoFrameworks();
  addCards(ws, 'bug-hunt', GOOD);
  addCards(ws, 'tutor', POOR);
  const name = `scorecards/${ws.list('scorecards')[0]}`;
  const text = ws.read(name);
  ws.write(name, Buffer.from(`\ufeff// mine\r\n${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
  ws.write('scorecards/cut.json', text.slice(0, 40));
  ws.write('scorecards/range.json', text.replace('"clarity": 5', '"clarity": 50'));
  expect(reportOf(ws)).toMatchObject({
    wins: { a: 1 },
    warnings: [expect.stringMatching(/cut.json:3: not valid JSON/), expect.stringMatching(/range.json:6: clarity/)],
  });
  ws.write('scorecards/later.json', '{"version": 2}');
  expect(await ws.run('ab', 'report', 'bug-hunt', 'tutor')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Upgrade'),
  });
});

test('notes stay text in the page and the spreadsheet, and no other file is overwritten', async () => {
  const ws = await twoFrameworks();
  const notes = ['<script>alert(1)</script><img src=x>', '=SUM(A1)\n"two"', ' @x', '-1+1'];
  addCards(ws, 'bug-hunt', ...notes.map((note) => ({ ...GOOD, note, task: '+cmd' })));
  const write = (...flags) => ws.run('ab', 'report', 'bug-hunt', 'tutor', ...flags);
  for (const _ of times(2)) {
    addCards(ws, 'tutor', { ...POOR, task: '+cmd' });
    expect((await write('--html', 'r.html', '--csv', 'r.csv')).code).toBe(0);
  }
  expect(ws.read('r.html')).toContain('&#60;script&#62;alert(1)');
  expect(ws.read('r.html')).not.toMatch(/<script|<img|<link|https?:/);
  const rows = Papa.parse(ws.read('r.csv'), { header: true, skipEmptyLines: true }).data;
  expect(rows.map(({ note }) => note)).toEqual([notes[0], '', `'${notes[1]}`, '', "' @x", "'-1+1"]);
  expect(rows[0]).toMatchObject({ framework: 'bug-hunt', task: "'+cmd", pair: '1', outcome: 'won', adherence: '5' });

  expect((await write('--html', 'task.md')).code).toBe(1);
  expect(ws.read('task.md')).toBe('Why is it slow?\n');
});

test.each([
  ['--csv', '-'],
  ['--html', ''],
])('%s "%s" is wrong usage, and no file of that name is written', async (...flag) => {
  const ws = await twoFrameworks();
  const before = ws.snapshot();
  expect((await ws.run('ab', 'report', 'bug-hunt', 'tutor', ...flag)).code).toBe(2);
  expect(ws.snapshot()).toEqual(before);
});
