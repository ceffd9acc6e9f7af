// Tries each goal's built-in framework against none, through `ab run` and the relay. See docs/evidence.md.
// usage: node evals/measure.js FOLDER [--positions 3,4] [--sets FOLDER]
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import { parse } from 'yaml';
import { JUDGE, startRelay } from './relay.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { positions: { type: 'string' }, sets: { type: 'string', default: here('.') } },
});
const folder = resolve(positionals[0] ?? 'measurement');
const workspace = join(folder, 'workspace');
const isWanted = (_, index) => values.positions?.split(',').includes(String(index + 1)) ?? true;

async function run(...args) {
  const command = [here('../dist/main.cjs'), ...args, '-C', workspace, '--json'];
  // A run exits 1 while its verdicts are still to be written, and prints its result all the same.
  const { stdout } = await promisify(execFile)(process.execPath, command, { maxBuffer: 2 ** 26 }).catch((ran) => ran);
  const result = JSON.parse(stdout);
  if (result.error) throw new Error(result.error.message);
  return result;
}

rmSync(workspace, { recursive: true, force: true });
mkdirSync(workspace, { recursive: true });
const relay = await startRelay(folder);
const results = [];
for (const file of readdirSync(values.sets).filter((name) => name.endsWith('.yaml'))) {
  const goal = file.replace('.yaml', '');
  const tasks = parse(readFileSync(join(values.sets, file), 'utf8')).tasks.filter(isWanted);
  writeFileSync(join(workspace, file), JSON.stringify({ tasks }));
  await run('build', goal, '--goal', goal, '--offline');
  const model = ['--base-url', relay.url, '--model', 'model', '--judge-model', JUDGE];
  const trial = await run('ab', 'run', goal, 'none', '--tasks', join(workspace, file), ...model);
  results.push(...trial.results.map((result) => ({ goal, ...result })));
}
relay.close();

if (relay.waiting.size > 0) {
  console.log(`${relay.waiting.size} requests in ${folder} need a .reply.md beside them. Then run this again.`);
} else {
  writeFileSync(join(folder, 'results.json'), JSON.stringify(results, null, 2));
  const words = (text) => text.trim().split(/\s+/).length;
  const row = (tasks) => {
    const mean = (side) => Math.round(tasks.reduce((sum, { replies }) => sum + words(replies[side]), 0) / tasks.length);
    return { tasks: tasks.length, 'words with': mean('a'), 'words without': mean('b') };
  };
  const ended = (wanted) => row(results.filter(({ outcome }) => outcome === wanted));
  console.table({ won: ended('a'), lost: ended('b'), tied: ended('tie'), all: row(results) });
}
