// Stands for src/cli/run.ts in dist/main.cjs. A Node that cannot use the shipped code cache gets one of its own.
import { join } from 'node:path';
import { ownCacheFolder } from '../../src/system/user-folders.ts';
import { loadApp } from './load-app.js';

// A cache holds only what one run compiled, so each of the everyday commands has its own.
const EVERYDAY = ['build', 'install', 'use'];
const PARTIAL_RUNS = ['--help', '-h', 'help', '--dry-run', '--check'];

function userCacheFor(args) {
  const command = args.length === 0 ? 'wizard' : (args.find((word) => EVERYDAY.includes(word)) ?? 'other');
  try {
    return join(ownCacheFolder(), 'code', `node${Number.parseInt(process.versions.node, 10)}-${command}`);
  } catch {
    // A user of a container may have no home folder.
    return undefined;
  }
}

export async function run(args, version) {
  const userCache = process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : userCacheFor(args);
  const app = loadApp(join(__dirname, 'app.cjs'), require, userCache);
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
