import { cpSync, utimesSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { workspace } from './cli.js';
import { folder } from './folder.js';

const KILLER = fileURLToPath(new URL('kill-at-write.cjs', import.meta.url));

export function copyOf(original) {
  const copy = workspace({}, original.env);
  cpSync(original.root, copy.root, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
  return copy;
}

/**
 * Stops the command at each of its writes in turn. Every file must then be as it was or as it will be, and a second
 * run must end where an unbroken one does. `stateOf` can leave out what differs between runs, such as a time.
 */
export async function expectToSurviveKills(start, args, stateOf = (ws) => ws.snapshot()) {
  const before = start.snapshot();
  const [unbroken, moments] = [copyOf(start), folder()];
  await withFault(unbroken, { COPY_TO: moments.root }, () => unbroken.ok(...args));
  const after = unbroken.snapshot();
  expect(after).not.toEqual(before);
  const points = moments.list().filter((name) => /^\d+$/.test(name)).length;
  expect(points).toBeGreaterThan(0);

  // A kill leaves the disk as it was at that moment, so a copy made then stands for it and saves a run. One kill is
  // real, and all are when the command also writes outside the workspace, which the copies do not hold.
  for (let point = 1; point <= points; point++) {
    const isReal = moments.has('wrote-outside') || point === Math.ceil(points / 2);
    const ws = copyOf(isReal ? start : { root: moments.path(String(point)), env: start.env });
    if (isReal) {
      const { signal } = await withFault(ws, { KILL_AT: String(point) }, () => ws.run(...args));
      if (signal !== 'SIGKILL' && moments.has('wrote-outside')) return expect(point).toBeGreaterThan(1);
      expect(signal).toBe('SIGKILL');
    }
    for (const [name, content] of Object.entries(ws.snapshot())) {
      // Spares the test the seconds that a lock takes to go stale.
      if (name.endsWith('.lock')) utimesSync(ws.path(name), 0, 0);
      if (!name.startsWith('.forgent') && (name in before || name in after)) {
        expect([before[name], after[name]], `${name} after a kill at write ${point}`).toContain(content);
      }
    }
    await ws.ok(...args);
    expect(stateOf(ws), `after a kill at write ${point}`).toEqual(stateOf(unbroken));
  }
}

async function withFault(ws, settings, run) {
  Object.assign(ws.env, { NODE_OPTIONS: `--require "${KILLER}"`, ...settings });
  const result = await run();
  for (const name of ['NODE_OPTIONS', ...Object.keys(settings)]) delete ws.env[name];
  return result;
}
