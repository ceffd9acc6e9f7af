import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder, timeCommand } from './measure.js';

export const STATE_READ = ['state', 'read', 'demo'];

const EVENTS = '.forgent/state/demo';
const SORTS = {
  lesson: (index) => ({ lesson: `Lesson number ${index}.`, because: 'It was corrected.' }),
  handoff: (index) => ({ handoff: `The work stands at step ${index}.`, pending: ['Write the test', 'Run it'] }),
  signal: (index) => ({ signal: 'tool_missing', text: `Tool ${index} is missing.` }),
};

export async function workspaceWithEvents(count) {
  const root = folder();
  await timeCommand(['build', 'demo', '--goal', 'REVIEW_AGAINST_STANDARDS', '--memory'], root);
  for (let index = 0; index < count; index++) {
    const [sort, body] = Object.entries(SORTS)[index % 3];
    const event = { version: 1, at: new Date(index * 1000).toISOString(), ...body(index) };
    writeFileSync(join(root, EVENTS, `${index}-${sort}-bench.json`), JSON.stringify(event));
  }
  return root;
}

export async function fiftyWriters() {
  const root = await workspaceWithEvents(0);
  const write = (_, index) => timeCommand(['state', 'write', 'demo', '--lesson', `Lesson ${index}.`], root);
  const slowest = Math.max(...(await Promise.all(Array.from({ length: 50 }, write))));
  const kept = readdirSync(join(root, EVENTS)).filter((name) => name.endsWith('.json'));
  return `${kept.length} of 50 kept, ${(slowest / 1000).toFixed(1)} s`;
}
