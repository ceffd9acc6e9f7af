// Bundles dist/, split so that Ink, openai and the other large packages load only when used. See docs/architecture.md.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { saveBuiltIns } from './bundle/built-in.js';
import { hashOfInputs, packagesOnDemand } from './bundle/inputs.js';
import { noticesFor } from './bundle/notices.js';
import {
  external,
  onlyLinguistExtensions,
  quickStringWidth,
  replace,
  withoutInkDevtools,
  withoutLockExitHook,
  withoutUnusedBuiltins,
  yogaWithoutFetch,
} from './bundle/plugins.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const STAMP = 'dist/.inputs';
const inputs = hashOfInputs();
if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === inputs) process.exit();

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const define = { 'process.env.NODE_ENV': '"production"', IS_BUNDLED: 'true', PACKAGE_VERSION: JSON.stringify(version) };
const common = {
  absWorkingDir: process.cwd(),
  bundle: true,
  platform: 'node',
  target: 'node20',
  // READABLE=1 keeps names, for profiles and stack traces.
  minify: !process.env.READABLE,
  // As literals, patterns with Unicode properties are checked when the file is parsed, even if they never run.
  supported: { 'regexp-unicode-property-escapes': false, 'regexp-set-notation': false },
  define,
  // proper-lockfile wants graceful-fs, which patches the whole process for a load that we never produce.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js', 'graceful-fs': 'fs' },
  metafile: true,
  logLevel: 'warning',
};
const esModule = {
  ...common,
  format: 'esm',
  // Bundled CommonJS packages expect `require`, and write-file-atomic reads `__filename`.
  banner: {
    js: 'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url),__filename=import.meta.url;',
  },
};

const ON_DEMAND = {
  openai: "require('openai').default",
  undici: "require('undici')",
  ...Object.fromEntries(packagesOnDemand().map((name) => [name, `require('${name}')`])),
};
const importedOnDemand = external(/^(openai|undici)$/, (name) => `./on-demand/${name}.cjs`);

rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([
  build({
    ...common,
    entryPoints: ['src/main.ts'],
    outfile: 'dist/main.cjs',
    plugins: [replace(/cli\/run\.js$/, 'scripts/bundle/run-cached.js')],
  }),
  build({
    ...common,
    entryPoints: ['src/cli/run.ts'],
    outfile: 'dist/app.cjs',
    supported: { ...common.supported, 'dynamic-import': false },
    banner: { js: '(function (module, require, __filename, __fileUrl, loadUiPackages) {' },
    footer: { js: '})' },
    define: { ...define, 'import.meta.url': '__fileUrl' },
    plugins: [
      external(/^(ink.*|react|react\/jsx-runtime|zustand)$/, (name) => name),
      importedOnDemand,
      quickStringWidth,
      withoutLockExitHook,
      withoutUnusedBuiltins,
    ],
  }),
  build({
    ...esModule,
    entryPoints: ['scripts/bundle/ui.js'],
    outdir: 'dist/on-demand',
    plugins: [withoutInkDevtools, yogaWithoutFetch, quickStringWidth],
  }),
  ...Object.entries(ON_DEMAND).map(([name, value]) =>
    build({
      ...common,
      stdin: { contents: `module.exports = ${value};`, resolveDir: '.' },
      outfile: `dist/on-demand/${name}.cjs`,
      plugins: [onlyLinguistExtensions],
    }),
  ),
  build({
    ...esModule,
    entryPoints: ['src/index.ts'],
    outdir: 'dist',
    splitting: true,
    plugins: [importedOnDemand, withoutLockExitHook],
  }),
]);

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(builds.map(({ metafile }) => metafile)));
await saveBuiltIns(esModule);

// esbuild leaves other characters in patterns, and one of them makes V8 hold the whole source at two bytes each.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/app.cjs', readFileSync('dist/app.cjs', 'utf8').replace(/[\u0080-\uffff]/g, escaped));
// V8 accepts the cache only under the flags that it was made with, so it is made with none.
execFileSync(process.execPath, ['scripts/bundle/warm-up.js'], {
  env: { ...process.env, NODE_OPTIONS: '' },
  stdio: 'pipe',
});
writeFileSync(STAMP, inputs);
