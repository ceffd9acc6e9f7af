import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

const MIB = 1024 * 1024;
const PERSONA = 'components-library/personas/empathetic_guide.txt';
const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=256' };
const aliasBomb = Array.from(
  { length: 12 },
  (_, level) => `k${level}: &k${level} [${Array(9).fill(level ? `*k${level - 1}` : 'x')}]`,
).join('\n');

test.each([
  ['a component', PERSONA, () => 'x'.repeat(2 * MIB + 1), 'limit 2 MiB'],
  ['a goal map', 'goal_map.json', () => ' '.repeat(10 * MIB + 1), 'limit 10 MiB'],
  ['nested JSON', 'goal_map.json', () => '['.repeat(9 * MIB), 'nested more than 64'],
  ['nested YAML lists', 'forgent.yaml', () => `a: ${'['.repeat(100_000)}`, 'nested more than 64'],
  ['YAML nested between values', 'forgent.yaml', () => `a: ${'[x,'.repeat(50_000)}`, 'nested more than 64'],
  [
    'YAML nested by indentation',
    'forgent.yaml',
    () => Array.from({ length: 1200 }, (_, depth) => `${' '.repeat(depth)}a:`).join('\n'),
    'nested more than 64',
  ],
  ['YAML that is all errors', 'forgent.yaml', () => `a: ${']'.repeat(240_000)}`, 'not valid YAML'],
  ['YAML aliases', PERSONA, () => `---\n${aliasBomb}\n---\nText.`, 'alias'],
  ['a YAML alias of itself', PERSONA, () => '---\norigin: &o {a: *o}\n---\nText.', 'alias'],
  ['YAML with a million values', PERSONA, () => `---\ntags: [${'x,'.repeat(1_000_000)}]\n---\nText.`, 'more than'],
])('%s past the limit is refused by name', async (_, name, content, message) => {
  const { code, stderr } = await workspace({ [name]: content() }, SMALL_HEAP).run('build', 'x', '--goal', '1');
  expect({ code, stderr }).toEqual({
    code: 1,
    stderr: expect.stringMatching(new RegExp(`^error: ${name}.*${message}`)),
  });
});

test('a component at the limit builds, and merges with a hand edit', async () => {
  const text = Array.from({ length: 60_000 }, (_, index) => `Line ${index} of a very long text.\n\n`)
    .join('')
    .slice(0, 2 * MIB);
  const ws = workspace({ [PERSONA]: text }, SMALL_HEAP);
  await ws.ok('build', 'x', '--goal', '1');
  ws.edit('output/x/00_PERSONA.md', (persona) => persona.replace('Line 500 ', 'My line '));
  await ws.ok('build', 'x', '--title', 'New');
  expect(ws.persona('x')).toMatch(/^# New\n.*My line /s);
});
