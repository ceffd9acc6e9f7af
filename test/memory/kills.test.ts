import { expect, test } from 'vitest';
import { fold } from '../../src/memory/fold.js';
import { lessonId } from '../../src/memory/lessons.js';
import { notesOf } from '../../src/memory/notes.js';
import { readLog } from '../../src/memory/read-events.js';
import { expectToSurviveKills } from '../support/faults.js';
import { learner } from './support.js';

/** The names of events and backups differ from run to run. */
const filesOf = (ws) => Object.entries(ws.snapshot()).filter(([name]) => !/state\/.*\.json$|\/backups/.test(name));

test('decisions on lessons, killed at any write, are finished by running them again', async () => {
  const ws = await learner({}, { lessons: ['Old.'], max_lessons: 1 });
  await ws.record({ lesson: 'Use pnpm.' }, { lesson: 'Shout.' });
  const [accept, reject, drop] = ['Use pnpm.', 'Shout.', 'Old.'].map(lessonId);
  const flags = ['--accept', accept, '--text', 'Run pnpm only.', '--reject', reject, '--drop', drop];
  await expectToSurviveKills(ws, ['evolve', 'bug', ...flags], (copy) => {
    const { decisions } = fold(readLog(copy.root, 'bug').events);
    expect(copy.persona('bug')).toContain('unasked.\n\n- Run pnpm only.\n\n');
    return [filesOf(copy), new Set(decisions.map(({ accepted, rejected }) => accepted ?? rejected))];
  });
});

test('a switch of the rules, killed at any write, carries the handoff over once', async () => {
  const ws = await learner();
  await ws.build('next', { memory: true });
  await ws.install('rules', 'codex');
  await ws.record({ handoff: 'Half done' });
  await expectToSurviveKills(ws, ['install', 'next', '--host', 'codex', '--as', 'rules', '--yes'], (copy) => {
    const [old, next] = ['bug', 'next'].map((name) => readLog(copy.root, name));
    expect([notesOf([old]).handoff, next.events]).toMatchObject([null, [{ handoff: 'Half done' }]]);
    return filesOf(copy);
  });
});
