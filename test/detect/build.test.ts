import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { workspace } from '../support/cli.js';
import { GO_MOD } from './support.js';

const RECIPE = 'output/x/recipe.yaml';
const GO = { 'go.mod': GO_MOD, 'a.go': '', Makefile: 'test:\n\tgo test ./...\n', Dockerfile: '' };
const recipeOf = (ws) => parse(ws.read(RECIPE));

test('the persona gives each source, and a convention only as likely', async () => {
  const ws = workspace(GO);
  const { stderr } = await ws.ok('build', 'x', '--goal', '2', '--detect');
  expect(stderr).toContain('test: make test  (from Makefile)');
  expect(ws.persona('x')).toMatch(
    /at others:\n\n- \*\*Test:\*\* `make test` \(from `Makefile`\)\n\nThese commands are only likely.*\n\n- \*\*Build:\*\* `go build \.\/\.\.\.` \(going by `go\.mod`\)\n/,
  );
  expect(recipeOf(ws).domains).toEqual(['go']);
});

test('a goal that is not technical gets no domain', async () => {
  const ws = workspace(GO);
  await ws.ok('build', 'x', '--goal', '9', '--detect');
  expect(recipeOf(ws)).toMatchObject({ project: { languages: ['Go'] } });
  expect(recipeOf(ws).domains).toBeUndefined();
});

test('detecting again follows the repository, but keeps a command that the user rewrote', async () => {
  const ws = workspace(GO);
  await ws.ok('build', 'x', '--goal', '2', '--detect');
  ws.write(RECIPE, ws.read(RECIPE).replace('build: go build ./...', 'build: ./mine'));
  ws.write('AGENTS.md', 'Test: `go test -race ./...`\n');
  const { stderr } = await ws.ok('build', 'x', '--detect');
  expect(stderr).toContain("Kept the recipe's build command, ./mine.");
  const { commands, sources, likely } = recipeOf(ws).project;
  expect([commands, sources, likely]).toEqual([
    { test: 'go test -race ./...', build: './mine' },
    { 'go test -race ./...': 'AGENTS.md' },
    undefined,
  ]);
});

test('commands with no sources, as 0.1.0 stored them, build and are kept', async () => {
  const project = 'project:\n  languages: [TypeScript]\n  commands: {test: npm test}\n';
  const ws = workspace({ ...GO, [RECIPE]: `version: 1\ngoal: DIAGNOSE_ROOT_CAUSE\n${project}` });
  await ws.ok('build', 'x');
  expect(ws.persona('x')).toContain('at others:\n\n- **Test:** `npm test`\n');
  const { stderr } = await ws.ok('build', 'x', '--detect');
  expect(stderr).toMatch(/--force to take make test.*Kept TypeScript as the first language/s);
  expect(recipeOf(ws).project.commands.test).toBe('npm test');
});

test('in a package below the workspace, it describes that package, and with -C the whole', async () => {
  const ws = workspace({
    ...GO,
    'forgent.yaml': '',
    'web/package.json': '{"scripts":{"test":"jest"}}',
    'web/src/a.ts': '',
  });
  await ws.shell(
    'cd web/src; forgent-wizard build x --goal 2 --detect; forgent-wizard -C ../.. build y --goal 2 --detect',
  );
  expect(recipeOf(ws).project).toMatchObject({ languages: ['TypeScript'], commands: { test: 'cd web && npm test' } });
  expect(ws.persona('y')).toContain('`make test`');
});
