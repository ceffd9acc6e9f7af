#!/usr/bin/env node
import { print, watchStandardStreams } from './system/standard-streams.js';

declare const PACKAGE_VERSION: string;

const args = process.argv.slice(2);

if (args.length === 1 && args[0] === '--version') {
  watchStandardStreams();
  print('stdout', `${PACKAGE_VERSION}\n`);
} else {
  import('./cli/run.js').then(async ({ run }) => {
    process.exitCode = await run(args, PACKAGE_VERSION);
  });
}
