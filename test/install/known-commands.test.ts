import { expect, test } from 'vitest';
import { project, written } from './support.js';

const FACTS = {
  languages: ['Rust'],
  commands: { test: 'cargo test --all', lint: 'just lint', build: 'cargo build' },
  sources: { 'just lint': 'justfile', 'cargo build': 'Cargo.toml' },
  likely: ['cargo build'],
};

async function installed(files, form, hosts) {
  const plan = (await project(files, { project: FACTS })).plan(form, hosts);
  const text = Object.values(written(plan)).join('\n');
  const listed = [...text.matchAll(/^- \*\*(Test|Lint|Build):/gm)].map(([, purpose]) => purpose);
  return { text, listed, warnings: plan.warnings.filter((warning) => warning.includes("recipe's")) };
}

test.each([
  ['rules', 'codex', {}, ['Test', 'Build']],
  ['skill', 'codex', {}, ['Test', 'Build']],
  ['skill', 'claude', { 'CLAUDE.md': 'Be brief.\n' }, ['Test', 'Lint', 'Build']],
  ['skill', 'claude', { 'CLAUDE.md': '@AGENTS.md\n' }, ['Test', 'Build']],
])('as %s for %s with %j, it lists %j', async (form, hosts, files, expected) => {
  const { listed, warnings } = await installed({ 'AGENTS.md': 'Lint with `just lint`.\n', ...files }, form, hosts);
  expect([listed, warnings]).toEqual([expected, []]);
});

test('a list that is all known goes with its lead, and the install stays current', async () => {
  const files = { 'AGENTS.md': '```\ncargo test --all\njust lint\ncargo build\n```\n' };
  const place = await project(files, { project: FACTS });
  await place.install('rules', 'codex');
  expect(place.read('AGENTS.md')).toMatch(/\*\*Languages:\*\* Rust\n\n#/);
  expect(written(place.plan('rules', 'codex'))['AGENTS.md'] ?? place.read('AGENTS.md')).toBe(place.read('AGENTS.md'));
});

test('a contradiction is warned of; a likely command gives way and a sure one stays', async () => {
  const files = {
    'AGENTS.md': '- Test: `cargo test --features full`\n- Never run `cargo build`.\n- Web: `npx eslint src/a.js`\n',
  };
  const { listed, warnings } = await installed(files, 'rules', 'codex');
  expect([listed, warnings]).toEqual([
    ['Test', 'Lint'],
    [
      "The recipe's test command is cargo test --all, but AGENTS.md says cargo test --features full. Correct one of them, or run: forgent-wizard build bug --detect",
      "The recipe's build command is cargo build, but AGENTS.md says not to run it. The recipe's is left out.",
    ],
  ]);
});
