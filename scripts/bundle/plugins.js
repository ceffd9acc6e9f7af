import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { everydayCacheOf } from './everyday.js';

const plugin = (name, setup) => ({ name, setup });

function stub(name, filter, importers, contents) {
  return plugin(name, (bundler) => {
    bundler.onResolve({ filter }, ({ importer }) =>
      importers.test(importer) ? { path: name, namespace: name } : undefined,
    );
    bundler.onLoad({ filter: /.*/, namespace: name }, () => ({ contents }));
  });
}

function rewrite(name, filter, change) {
  return plugin(name, (bundler) => {
    bundler.onLoad({ filter }, ({ path }) => ({ contents: change(readFileSync(path, 'utf8')), loader: 'default' }));
  });
}

/** Leaves an import to be loaded from another file of dist/. */
export function external(filter, pathOf) {
  return plugin('external', (bundler) =>
    bundler.onResolve({ filter }, ({ path }) => ({ path: pathOf(path), external: true })),
  );
}

export function replace(filter, path) {
  return plugin('replace', (bundler) => bundler.onResolve({ filter }, () => ({ path: resolve(path) })));
}

/** Leaves out the other commands, and the wizard that opens when there is none. */
export const onlyEverydayCommands = plugin('only-everyday-commands', (bundler) => {
  bundler.onResolve({ filter: /^\.\/(commands\/|wizard\.js$)/ }, ({ path, importer, kind }) => {
    const isChosenByName = kind === 'dynamic-import' && /src.cli.(commands|run)\.ts$/.test(importer);
    return isChosenByName && !everydayCacheOf(basename(path, '.js')) ? { path, external: true } : undefined;
  });
});

/** Leaves an ES module without import statements, so that it can be the body of an async function. */
export const builtinsByRequire = plugin('builtins-by-require', (bundler) => {
  bundler.onResolve({ filter: /^(node:)?[\w/]+$/ }, ({ path, kind }) =>
    kind !== 'require-call' && isBuiltin(path) ? { path, namespace: 'builtin' } : undefined,
  );
  bundler.onLoad({ filter: /.*/, namespace: 'builtin' }, ({ path }) => ({
    contents: `module.exports = require('${path}');`,
  }));
});

// It breaks bundlers: https://github.com/vadimdemedes/ink/issues/886
export const withoutInkDevtools = stub('ink-devtools', /^\.\/devtools\.js$/, /ink/, '');

// These load heavy built-in modules up front, for features that are not used here or to check one argument.
// Leaving them out saves a build 3% of its instructions.
export const withoutUnusedBuiltins = stub(
  'unused-builtin',
  /^(node:)?(child_process|worker_threads|assert)$/,
  /node_modules.(commander|write-file-atomic|signal-exit|terminal-size)/,
  'exports.threadId = 0; exports.equal = () => {};',
);

// As it loads, jsonc-parser makes 1,200 strings for a formatter that is not used here, and a table that nothing reads.
// Leaving them out saves every command about 2 ms.
export const withoutJsonTables = plugin('json-tables', (bundler) => {
  bundler.onResolve({ filter: /^\.\/string-intern$/ }, ({ path, resolveDir }) => ({
    path: resolve(resolveDir, `${path}.js`),
    sideEffects: false,
  }));
  bundler.onLoad({ filter: /jsonc-parser.*scanner\.js$/ }, ({ path }) => ({
    contents: readFileSync(path, 'utf8').replace('(function (CharacterCodes)', '/* @__PURE__ */ $&'),
  }));
});

// It would listen for signals from the start, and so hold them back during long work. See src/base/interrupts.ts.
export const withoutLockExitHook = stub(
  'lock-exit-hook',
  /^signal-exit$/,
  /proper-lockfile/,
  'module.exports = () => {};',
);

// Yoga would fetch() its own inline wasm, which loads Node's whole HTTP client. Without fetch it decodes it.
export const yogaWithoutFetch = rewrite(
  'yoga-without-fetch',
  /yoga-wasm-base64-esm\.js$/,
  (code) => `const fetch = undefined;${code}`,
);

// Ink asks this for every cell of a frame, and nearly always for two cells of one style.
export const quickStyleDiff = rewrite('quick-style-diff', /ansi-tokenize.build.diff\.js$/, (code) =>
  code.replace(
    'diffAnsiCodes(from, to) {',
    '$& if (from.length === to.length && from.every((code, at) => code === to[at])) return [];',
  ),
);

// Ink copies a token for every cell of a frame, and a spread with a further key is V8's slow way to do that.
export const quickCells = rewrite('quick-cells', /ansi-tokenize.build.styledChars\.js$/, (code) =>
  code.replace('...token,', "type: 'char', value: token.value, fullWidth: token.fullWidth,"),
);

const STRING_WIDTH = fileURLToPath(new URL('quick-string-width.js', import.meta.url));
export const quickStringWidth = plugin('quick-string-width', (bundler) => {
  bundler.onResolve({ filter: /^string-width$/ }, ({ importer }) =>
    importer === STRING_WIDTH ? undefined : { path: STRING_WIDTH },
  );
});

// Of linguist's data, src/detect/languages.ts needs only these fields.
export const onlyLinguistExtensions = plugin('only-linguist-extensions', (bundler) => {
  bundler.onLoad({ filter: /linguist-languages.index\.js$/ }, async () => {
    const languages = Object.values(await import('linguist-languages')).filter(({ extensions }) => extensions);
    const fields = ['name', 'type', 'extensions', 'group', 'aceMode'];
    const lines = languages.map((language, at) => `export const l${at} = ${JSON.stringify(language, fields)};`);
    return { contents: lines.join('\n') };
  });
});
