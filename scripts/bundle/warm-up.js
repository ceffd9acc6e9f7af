// Makes one code cache, by running commands so that it holds the functions that they compile.
// Usage: warm-up.js CODE CACHE FOLDER COMMAND... V8 shares compiled code within a process, so each cache needs its own.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { loadApp } from './load-app.js';

const [code, cache, workspace, ...commands] = process.argv.slice(2);
const app = loadApp(resolve(code), createRequire(resolve(code)));
// A cache notes which functions became machine code, and V8 then compiles each of them at its first call.
// For a run as short as ours that costs far more than it saves.
setFlagsFromString('--no-sparkplug');
for (const command of commands) {
  const exitCode = await app.run([...command.split(' '), '-C', workspace, '--offline'], '');
  if (exitCode !== 0) throw new Error(`${code} cannot run "${command}".`);
}
// V8 accepts a cache only under the flags that it was saved with.
setFlagsFromString('--sparkplug');
app.saveCache(cache);
