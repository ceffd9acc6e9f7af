// Loads the files of dist/ with a V8 code cache, without which compiling is a third of a build's time. Node's own
// module.enableCompileCache is missing from Node 20, and a cache that it makes cannot be shipped.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

/**
 * A cache file ends with this, because V8's own check is too loose. It compares only the length of the source, and
 * Node 20.17 accepts a cache from 20.20 and then crashes.
 */
function hashOf(source) {
  const runtime = JSON.stringify([process.versions, process.platform, process.arch]);
  return createHash('sha1').update(runtime).update(source).digest();
}

function readCache(path, hash) {
  try {
    const bytes = readFileSync(path);
    return hash.equals(bytes.subarray(-hash.length)) ? bytes.subarray(0, -hash.length) : undefined;
  } catch {
    return undefined;
  }
}

/** A cache is code, so a run under sudo must not take one from the calling user's folder. */
function isOwn(path) {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats !== undefined && stats.uid === (process.getuid?.() ?? stats.uid);
  } catch {
    return false;
  }
}

function writeWhole(path, bytes) {
  const temporary = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(temporary, bytes, { flush: true });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/**
 * `filename` holds one function, whose parameters scripts/bundle.js names. It takes the cache at `userCache` if that is
 * for this source and this Node, and otherwise the one that the package came with.
 */
function loadFunction(filename, { userCache, shippedCache } = {}) {
  const source = readFileSync(filename);
  const hash = hashOf(source);
  const own = userCache && isOwn(userCache) ? readCache(userCache, hash) : undefined;
  // scripts/bundle.js leaves only ASCII, which is quicker to read as Latin-1.
  const script = new Script(source.toString('latin1'), {
    filename,
    cachedData: own ?? (shippedCache && readCache(shippedCache, hash)),
  });
  return {
    call: script.runInThisContext(),
    /** Undefined if there was none, or if V8 turned it down, as it does one made under other flags. */
    cacheTaken: script.cachedDataRejected === false ? (own ? userCache : shippedCache) : undefined,
    /** It holds the functions that have run so far. */
    saveCache: (path) => writeWhole(path, Buffer.concat([script.createCachedData(), hash])),
  };
}

/** Loads dist/app.cjs or dist/everyday.cjs. Its `ui` is set once src/cli/wizard.ts has asked for Ink. */
export function loadApp(filename, require, caches, uiCache) {
  const app = loadFunction(filename, caches);
  const uiPackages = {};
  const loadUiPackages = async () => {
    if (app.ui) return;
    app.ui = loadFunction(join(dirname(filename), 'ui.cjs'), { userCache: uiCache });
    await app.ui.call(uiPackages, require, pathToFileURL(filename).href);
  };
  const inner = { exports: {} };
  app.call(inner, (name) => uiPackages[name] ?? require(name), filename, dirname(filename), loadUiPackages);
  return Object.assign(app, { run: inner.exports.run });
}
