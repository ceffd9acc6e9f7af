// Runs the source as it is now, with stack traces that name its lines: npm run dev -- build demo --goal 2
import { readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const inProject = (path) => new URL(`../${path}`, import.meta.url);
const { version } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));

// Inside the project, so that it finds node_modules and the built-in library.
rmSync(inProject('.dev'), { recursive: true, force: true });
await build({
  absWorkingDir: fileURLToPath(inProject('')),
  entryPoints: ['src/main.ts'],
  outdir: '.dev',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  sourcemap: true,
  define: { PACKAGE_VERSION: JSON.stringify(version) },
}).catch(() => process.exit(1));

// npm moves to the project's folder, but paths are meant from where the command was typed.
process.chdir(process.env.INIT_CWD ?? '.');
process.setSourceMapsEnabled(true);
await import(inProject('.dev/main.js'));
