// Runs the common commands once, so that the code cache holds the functions that they compile.
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { loadApp } from './load-app.js';

const COMMANDS = {
  'dist/everyday.cjs': [
    'build demo --goal 3',
    'build demo --title Other',
    'state write demo --lesson Ask --handoff Here --pending Next',
    'state signal demo file_io Full',
    'state read demo',
    'use demo why --file package.json',
    'use 2 why',
    'install demo --as rules --host copilot,claude,cursor,gemini,codex --yes',
  ],
  'dist/app.cjs': ['list goals', 'show demo', 'status', 'build other --goal 2'],
};

const workspace = mkdtempSync(join(tmpdir(), 'forgent-warm-up-'));
try {
  for (const [file, commands] of Object.entries(COMMANDS)) {
    const app = loadApp(resolve(file), createRequire(resolve(file)));
    for (const command of commands) {
      const exitCode = await app.run([...command.split(' '), '-C', workspace, '--offline'], '');
      if (exitCode !== 0) throw new Error(`${file} cannot run "${command}".`);
    }
    app.saveCache(`${file}.cache`);
  }
} finally {
  rmSync(workspace, { recursive: true, force: true });
}
