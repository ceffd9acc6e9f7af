// Stands for src/cli/run.ts in dist/main.cjs. A Node that cannot use the shipped code cache gets one of its own.
import { join } from 'node:path';
import { ownCacheFolder } from '../../src/system/user-folders.ts';
import { EVERYDAY_COMMANDS } from './everyday.js';
import { loadApp } from './load-app.js';

const PARTIAL_RUNS = ['--help', '-h', 'help', '--dry-run', '--check'];

/** A cache holds only what one run compiled, so each sort of run has its own. */
function userCacheFor(sort) {
  try {
    return join(ownCacheFolder(), 'code', `node${Number.parseInt(process.versions.node, 10)}-${sort}`);
  } catch {
    // A user of a container may have no home folder.
    return undefined;
  }
}

export async function run(args, version) {
  const command = args[args[0] === '-C' ? 2 : 0];
  const isEveryday = Object.hasOwn(EVERYDAY_COMMANDS, command);
  const sort = isEveryday ? command : command === undefined ? 'wizard' : 'other';
  const userCache = process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : userCacheFor(sort);
  const [code, shippedCache] = isEveryday ? ['everyday.cjs', `${command}.cache`] : ['app.cjs', 'app.cache'];
  const app = loadApp(join(__dirname, code), require, { userCache, shippedCache: join(__dirname, shippedCache) });
  const exitCode = await app.run(args, version);
  if (userCache && !app.isCached && exitCode === 0 && !args.some((word) => PARTIAL_RUNS.includes(word))) {
    try {
      app.saveCache(userCache);
    } catch {
      // The next start is only slower.
    }
  }
  return exitCode;
}
