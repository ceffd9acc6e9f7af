// Bundles dist/, split so that Ink, openai and the other large packages load only when used. See docs/architecture.md.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { saveBuiltIns } from './bundle/built-in.js';
import { saveCodeCaches } from './bundle/code-caches.js';
import { hashOfInputs, packagesOnDemand } from './bundle/inputs.js';
import { noticesFor } from './bundle/notices.js';
import {
  builtinsByRequire,
  external,
  onlyEverydayCommands,
  onlyLinguistExtensions,
  quickCells,
  quickStringWidth,
  quickStyleDiff,
  replace,
  withoutInkDevtools,
  withoutJsonTables,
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

// Each of these is a file of dist/on-demand/, loaded with the first module that imports it.
const IMPORTED_APART = 'openai undici fflate ignore papaparse picomatch smol-toml'.split(' ');
// Their main value is the default export of an ES module, and an import of the file gives all that it exports.
const BY_DEFAULT_EXPORT = ['openai'];
const apart = (names) => external(new RegExp(`^(${names.join('|')})$`), (name) => `./on-demand/${name}.cjs`);

const APPS = { 'dist/app.cjs': [], 'dist/everyday.cjs': [onlyEverydayCommands] };

rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([
  build({
    ...common,
    entryPoints: ['src/main.ts'],
    outfile: 'dist/main.cjs',
    plugins: [replace(/cli\/run\.js$/, 'scripts/bundle/run-cached.js')],
  }),
  ...Object.entries(APPS).map(([outfile, plugins]) =>
    build({
      ...common,
      entryPoints: ['src/cli/run.ts'],
      outfile,
      supported: { ...common.supported, 'dynamic-import': false },
      banner: { js: '(function (module, require, __filename, __dirname, loadUiPackages) {' },
      footer: { js: '})' },
      define: { ...define, 'import.meta.filename': '__filename', 'import.meta.dirname': '__dirname' },
      plugins: [
        external(/^(ink.*|react|react\/jsx-runtime|zustand)$/, (name) => name),
        apart(IMPORTED_APART),
        quickStringWidth,
        withoutJsonTables,
        withoutLockExitHook,
        withoutUnusedBuiltins,
        ...plugins,
      ],
    }),
  ),
  build({
    ...common,
    entryPoints: ['scripts/bundle/ui.js'],
    outfile: 'dist/ui.cjs',
    // Ink has top-level awaits, and Node 20 has no code cache for an ES module.
    format: 'esm',
    banner: { js: '(async function (packages, require, __fileUrl) { "use strict";' },
    footer: { js: '})' },
    define: { ...define, 'import.meta.url': '__fileUrl', 'Intl.Segmenter': 'QuickSegmenter' },
    inject: ['scripts/bundle/quick-segmenter.js'],
    plugins: [
      withoutInkDevtools,
      withoutUnusedBuiltins,
      builtinsByRequire,
      yogaWithoutFetch,
      quickStringWidth,
      quickCells,
      quickStyleDiff,
    ],
  }),
  ...[...new Set([...IMPORTED_APART, ...packagesOnDemand()])].map((name) =>
    build({
      ...common,
      stdin: {
        contents: `module.exports = require('${name}')${BY_DEFAULT_EXPORT.includes(name) ? '.default' : ''};`,
        resolveDir: '.',
      },
      outfile: `dist/on-demand/${name}.cjs`,
      plugins: [onlyLinguistExtensions],
    }),
  ),
  build({
    ...esModule,
    entryPoints: ['src/index.ts'],
    outdir: 'dist',
    splitting: true,
    plugins: [apart(['openai', 'undici']), withoutLockExitHook],
  }),
]);

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(builds.map(({ metafile }) => metafile)));
await saveBuiltIns(esModule);

// esbuild leaves other characters in patterns, and one of them makes V8 hold the whole source at two bytes each.
// Escaping them saves a build 7% of its instructions.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
for (const file of [...Object.keys(APPS), 'dist/ui.cjs'])
  writeFileSync(file, readFileSync(file, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
saveCodeCaches();
writeFileSync(STAMP, inputs);
