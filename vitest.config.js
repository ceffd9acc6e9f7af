import { defineConfig } from 'vitest/config';
import { testFiles } from './test/support/test-files.js';

const { unit, built } = testFiles();

export default defineConfig({
  test: {
    setupFiles: 'test/support/seed.ts',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Loading the source again for each file would take longer than most files' tests.
    isolate: false,
    env: { FORCE_COLOR: '0' },
    projects: [
      { extends: true, test: { name: 'unit', include: unit } },
      { extends: true, test: { name: 'built', include: built, globalSetup: 'test/support/bundle-first.ts' } },
    ],
  },
});
