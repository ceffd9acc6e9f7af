// Runs the common commands once, so that the code cache holds the functions that they compile.
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { loadApp } from './load-app.js';

const COMMANDS = [
  'build demo --goal 3',
  'build demo --title Other',
  'install demo --as rules --host copilot,claude,cursor,gemini,codex --yes',
  'list goals',
];

const filename = resolve('dist/app.cjs');
const app = loadApp(filename, createRequire(filename));
const workspace = mkdtempSync(join(tmpdir(), 'forgent-warm-up-'));
try {
  for (const command of COMMANDS) {
    const exitCode = await app.run([...command.split(' '), '-C', workspace, '--offline'], '');
    if (exitCode !== 0) throw new Error(`The bundle cannot run "${command}".`);
  }
  app.saveCache(`${filename}.cache`);
} finally {
  rmSync(workspace, { recursive: true, force: true });
}
