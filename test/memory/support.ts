import { planDecisions } from '../../src/actions/memory/decide.js';
import { openMemory } from '../../src/actions/memory/open-memory.js';
import { reviewOf } from '../../src/actions/memory/review.js';
import { applyPlan } from '../../src/disk/apply.js';
import { notesOf } from '../../src/memory/notes.js';
import { appendEvents, planEvents } from '../../src/memory/write-events.js';
import { project } from '../install/support.js';

export const EVENTS = '.forgent/state/bug';

/** A workspace with the framework `bug`, built with memory, and its jobs to run in this process. */
export async function learner(files = {}, recipe = {}) {
  const ws = await project(files, { memory: true, ...recipe });
  const append = (changes) => appendEvents({ root: ws.root, changes });
  const memory = (name = 'bug') => openMemory(ws.open(), name);
  const review = async (name?) => reviewOf(ws.open(), await memory(name));
  return {
    ...ws,
    append,
    memory,
    review,
    record: (...events) => append(planEvents(ws.root, 'bug', events)),
    notes: async (name?) => notesOf((await memory(name)).logs),
    waiting: async () => (await review()).waiting.map(({ text }) => text),
    decide: async (decisions) => (await applyPlan(planDecisions(ws.open(), await review(), decisions))).plan,
  };
}
