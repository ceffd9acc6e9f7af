// Stands for src/cli/run.ts in dist/main.cjs. A Node that cannot use the shipped code cache gets one of its own.
import { join } from 'node:path';
import { ownCacheFolder } from '../../src/system/user-folders.ts';
import { everydayCacheOf } from './everyday.js';
import { loadApp } from './load-app.js';

const PARTIAL_RUNS = ['--help', '-h', 'help', '--dry-run', '--check'];

/** A cache holds only what one run compiled, so each sort of run has its own. */
function userCacheFor(sort) {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  try {
    return join(ownCacheFolder(), 'code', `node${Number.parseInt(process.versions.node, 10)}-${sort}`);
  } catch {
    // A user of a container may have no home folder.
    return undefined;
  }
}

function save(code, path) {
  try {
    if (path && code.cacheTaken !== path) code.saveCache(path);
  } catch {
    // The next start is only slower.
  }
}

export async function run(args, version) {
  const command = args[args[0] === '-C' ? 2 : 0];
  const everyday = everydayCacheOf(command);
  const sort = everyday ? command : command === undefined ? 'wizard' : 'other';
  const [userCache, uiCache] = [sort, 'ui'].map(userCacheFor);
  const caches = { userCache, shippedCache: join(__dirname, `${everyday ?? 'app'}.cache`) };
  const app = loadApp(join(__dirname, everyday ? 'everyday.cjs' : 'app.cjs'), require, caches, uiCache);
  const exitCode = await app.run(args, version);
  const isWhole = exitCode === 0 && !args.some((word) => PARTIAL_RUNS.includes(word));
  // No shipped cache has the screens, which need a terminal. However the wizard is left, it has drawn one.
  if (sort === 'wizard' ? app.ui : isWhole && !app.cacheTaken) save(app, userCache);
  if (app.ui) save(app.ui, uiCache);
  // With nothing left to do or to flush, this only spares Node from taking its heap apart.
  if (everyday) process.once('beforeExit', () => process.exit());
  return exitCode;
}
