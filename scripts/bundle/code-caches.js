import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EVERYDAY_RUNS } from './everyday.js';

const OTHER_RUNS = ['list goals', 'show demo', 'status', 'build other --goal 2'];

export function saveCodeCaches() {
  const workspace = mkdtempSync(join(tmpdir(), 'forgent-warm-up-'));
  // V8 accepts a cache only under the flags that it was made with, so it is made with none.
  const options = { env: { ...process.env, NODE_OPTIONS: '' }, stdio: 'pipe' };
  const warmUp = (code, name, runs) =>
    execFileSync(
      process.execPath,
      ['scripts/bundle/warm-up.js', code, `dist/${name}.cache`, workspace, ...runs],
      options,
    );
  try {
    for (const [name, runs] of Object.entries(EVERYDAY_RUNS)) warmUp('dist/everyday.cjs', name, runs);
    warmUp('dist/app.cjs', 'app', OTHER_RUNS);
  } finally {
    rmSync(workspace, { recursive: true, force: true });
  }
}
