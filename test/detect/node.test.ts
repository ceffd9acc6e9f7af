import { expect, test } from 'vitest';
import { commands, detect, TESTED } from './support.js';

test('describes a React application', () => {
  const manifest = {
    name: 'shop',
    scripts: { test: 'vitest', lint: 'eslint .', build: 'vite build', 'type-check': 'tsc', fmt: 'prettier -w .' },
    dependencies: { react: '19' },
    devDependencies: { typescript: '5', vitest: '4' },
  };
  expect(detect({ 'package.json': manifest, 'pnpm-lock.yaml': '' })).toEqual({
    facts: {
      name: 'shop',
      languages: ['TypeScript'],
      frameworks: ['React'],
      tools: ['pnpm', 'Vitest'],
      commands: {
        test: 'pnpm test',
        lint: 'pnpm run lint',
        build: 'pnpm run build',
        typecheck: 'pnpm run type-check',
        format: 'pnpm run fmt',
      },
      sources: expect.objectContaining({ 'pnpm test': 'package.json' }),
    },
    domains: ['typescript', 'react'],
    otherDomains: [],
    notes: [],
  });
});

test.each([
  [[], {}, 'npm test'],
  [['package-lock.json'], {}, 'npm test'],
  [['yarn.lock'], {}, 'yarn test'],
  [['bun.lock'], {}, 'bun run test'],
  [['bun.lockb', 'yarn.lock'], {}, 'bun run test'],
  [['pnpm-workspace.yaml'], {}, 'pnpm test'],
  [['package-lock.json'], { packageManager: 'yarn@4.1.0' }, 'yarn test'],
  [['yarn.lock'], { packageManager: 'other@1' }, 'yarn test'],
  [[], { devEngines: { packageManager: { name: 'pnpm' } } }, 'pnpm test'],
  [[], { scripts: { test: 'pnpm build && jest' } }, 'pnpm test'],
  [[], { scripts: { test: 'jest', 'test:bun': 'bun test' } }, 'npm test'],
])('with %j and %j, tests run as %s', (names, fields, line) => {
  const files = Object.fromEntries(names.map((name) => [name, '']));
  expect(commands({ ...files, 'package.json': { ...TESTED, ...fields } })).toEqual({ test: line });
});

test('says which of two lock files it believed', () => {
  const { notes } = detect({ 'package.json': TESTED, 'yarn.lock': '', 'package-lock.json': '' });
  expect(notes).toEqual(['package.json has lock files of yarn and npm; chose yarn.']);
});

test.each([
  [{ test: 'echo "Error: no test specified" && exit 1' }, undefined],
  [{ test: '', lint: 'true', build: 7 }, undefined],
  [{ test: 'echo start && jest' }, { test: 'npm test' }],
  [{ 'test:watch': 'jest --watch', 'lint:fix': 'eslint --fix' }, undefined],
  [{ 'build:a': 'x', 'build:b': 'y' }, undefined],
  [{ 'test:node': 'jest' }, { test: 'npm run test:node' }],
  [{ 'test:my suite': 'jest' }, undefined],
  [{ check: 'tsc --noEmit' }, { typecheck: 'npm run check' }],
  [{ check: 'node check.js' }, undefined],
  [{ 'test:code': 'eslint .' }, { lint: 'npm run test:code' }],
  ['not a table', undefined],
])('scripts %j give %j', (scripts, expected) => {
  expect(commands({ 'package.json': { scripts } })).toEqual(expected);
});

test.each([
  [{ 'package.json': { workspaces: ['apps/*'] }, 'yarn.lock': '' }, 'yarn test'],
  [{ 'package.json': { workspaces: { packages: ['./apps/w*b/'] } }, 'bun.lock': '' }, 'bun run test'],
  [{ 'pnpm-workspace.yaml': 'packages: ["**"]', 'apps/web/yarn.lock': '' }, 'pnpm test'],
  [{ 'pnpm-workspace.yaml': 'packages: ["apps/*", "!**/web"]', 'apps/web/yarn.lock': '' }, 'yarn test'],
  [{ 'pnpm-workspace.yaml': 'packages: ["{apps,libs}/*"]' }, 'pnpm test'],
  [{ 'package.json': { workspaces: ['*'] }, 'yarn.lock': '' }, 'npm test'],
])('below %j, a package runs %s', (files, line) => {
  expect(commands({ ...files, 'apps/web/package.json': TESTED })).toEqual({
    'test (apps/web)': `cd apps/web && ${line}`,
  });
});

test("a workspace root's script stands for its members", () => {
  expect(
    commands({
      'package.json': { ...TESTED, workspaces: ['apps/*'] },
      'apps/web/package.json': { scripts: { test: 'jest', build: 'vite build' } },
    }),
  ).toEqual({ test: 'npm test', 'build (apps/web)': 'cd apps/web && npm run build' });
});

test.each([
  [{ 'tsconfig.json': '' }, 'TypeScript'],
  [{ 'src/main.ts': '', 'src/App.vue': '', 'src/b.ts': '', 'scripts/pack.js': '' }, 'TypeScript'],
  [{ 'tsconfig.json': '', 'lib/main.js': '', 'main.d.ts': '', 'vite.config.ts': '' }, 'JavaScript'],
])('%j is %s', (files, language) => {
  expect(detect({ 'package.json': {}, ...files }).facts.languages[0]).toBe(language);
});

test.each([
  [{ dependencies: { express: '5', pg: '8' } }, ['Express'], ['nodejs']],
  [{ main: 'a.js', devDependencies: { express: '5', react: '19' } }, undefined, ['nodejs']],
  [{ private: true, devDependencies: { svelte: '5' } }, ['Svelte'], []],
])('%j has the frameworks %j', (manifest, frameworks, domains) => {
  const found = detect({ 'package.json': manifest });
  expect([found.facts.frameworks, found.domains]).toEqual([frameworks, domains]);
});
