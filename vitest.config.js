import { defineConfig } from 'vitest/config';
import { testFiles } from './test/support/test-files.js';

const { unit, integration, built } = testFiles();
const common = {
  setupFiles: 'test/support/seed.ts',
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // Loading the source again for each file would take longer than most files' tests.
  isolate: false,
  env: { FORCE_COLOR: '0' },
};

export default defineConfig({
  test: {
    // Most tests wait on a child process, so more workers than cores still pays.
    maxWorkers: 3,
    projects: [
      { test: { ...common, name: 'unit', include: unit } },
      { test: { ...common, name: 'integration', include: integration } },
      { test: { ...common, name: 'built', include: built, globalSetup: 'test/support/bundle-first.ts' } },
    ],
  },
});
