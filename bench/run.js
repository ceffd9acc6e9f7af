// Usage: npm run bench -- [--node PATH]... [--list] [ROW]... See docs/speed.md.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { ROWS, ROWS_ON_REQUEST } from './rows.js';

const { values, positionals: wanted } = parseArgs({
  options: { node: { type: 'string', multiple: true }, list: { type: 'boolean' } },
  allowPositionals: true,
});
const all = [...ROWS, ...ROWS_ON_REQUEST];

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** The row with this very name, or else all that have it in theirs. */
function rowsFor(text) {
  const exact = all.filter(([name]) => name === text);
  const rows = exact.length > 0 ? exact : all.filter(([name]) => name.includes(text));
  return rows.length > 0 ? rows : fail(`No row has "${text}" in its name. See: npm run bench -- --list`);
}

const rows = wanted.length === 0 ? ROWS : new Set(wanted.flatMap(rowsFor));
if (values.list) {
  for (const [name] of all) console.log(name);
} else if (values.node) {
  for (const node of values.node) {
    const { status, error } = spawnSync(node, [fileURLToPath(import.meta.url), '--', ...wanted], { stdio: 'inherit' });
    if (status !== 0) fail(error?.message ?? `The benchmark failed under ${node}.`);
  }
} else {
  console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0].model}`);
  for (const [name, measure] of rows) console.log(`${name.padEnd(46)} ${await measure()}`);
}
