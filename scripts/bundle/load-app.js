// Loads dist/app.cjs or dist/everyday.cjs with a V8 code cache, without which compiling is a third of a build's time. Node's own
// module.enableCompileCache is missing from Node 20, and a cache that it makes cannot be shipped.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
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

/** Takes the cache at `userCache` if it is for this source and this Node, and otherwise the one that the package came with. */
export function loadApp(filename, require, { userCache, shippedCache } = {}) {
  const source = readFileSync(filename);
  const hash = hashOf(source);
  const cachedData =
    (userCache && isOwn(userCache) && readCache(userCache, hash)) || (shippedCache && readCache(shippedCache, hash));

  // Ink has top-level awaits, so it is an ES module of its own, which src/cli/wizard.ts asks for.
  let uiPackages = {};
  const loadUiPackages = async () => {
    uiPackages = (await import(new URL('on-demand/ui.js', pathToFileURL(filename)).href)).default;
  };

  // The file is one function, whose parameters scripts/bundle.js names.
  const script = new Script(source.toString(), { filename, cachedData });
  const app = { exports: {} };
  const requireOrUi = (name) => uiPackages[name] ?? require(name);
  script.runInThisContext()(app, requireOrUi, filename, pathToFileURL(filename).href, loadUiPackages);

  return {
    run: app.exports.run,
    /** V8 may still turn a cache down, such as one made under other flags. */
    isCached: script.cachedDataRejected === false,
    /** It holds the functions that have run so far. */
    saveCache: (path) => writeWhole(path, Buffer.concat([script.createCachedData(), hash])),
  };
}
