// Parses and checks the built-in goals and components with the product's own code. See src/library/parsed-ahead.ts.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const PARSER = 'dist/parser.mjs';
const EXPORTS = `export { openWorkspace } from './src/workspace/workspace.ts';
  export { parsedSoFar } from './src/library/parsed-ahead.ts';`;

export async function saveBuiltIns(options) {
  await build({ ...options, stdin: { contents: EXPORTS, resolveDir: '.' }, outfile: PARSER });
  const { openWorkspace, parsedSoFar } = await import(pathToFileURL(resolve(PARSER)).href);
  const empty = mkdtempSync(join(tmpdir(), 'forgent-built-in-'));
  try {
    const workspace = openWorkspace(empty);
    workspace.goalMap();
    const { broken } = workspace.library.loadAll();
    if (broken.length > 0) throw new Error(broken.map(({ error }) => error.message).join('\n'));
    writeFileSync('dist/built-in.txt', parsedSoFar());
  } finally {
    rmSync(empty, { recursive: true });
    rmSync(PARSER);
  }
}
