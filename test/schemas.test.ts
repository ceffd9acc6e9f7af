import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { JSON_SCHEMAS } from '../scripts/json-schemas.js';
import { CONFIG_TEMPLATE } from '../src/workspace/config.js';
import { workspace } from './support/cli.js';
import { goalMap } from './support/folder.js';

const accepts = (name, value) =>
  new Ajv({ allowUnionTypes: true }).validate(JSON_SCHEMAS[`${name}.schema.json`], value);

test.each(Object.keys(JSON_SCHEMAS))('schemas/%s is current; `npm run schemas` renews it', async (name) => {
  await expect(`${JSON.stringify(JSON_SCHEMAS[name], null, 2)}\n`).toMatchFileSnapshot(`../schemas/${name}`);
});

test('they accept what the product writes, and flag a mistyped key', async () => {
  const ws = workspace({ 'package.json': '{"scripts": {"test": "jest"}}' });
  await ws.ok(
    'build',
    'x',
    '--goal',
    '3',
    '--detect',
    '--title',
    '2024',
    '--var',
    'A=1',
    '--without',
    'no_magic_values',
  );
  expect(accepts('recipe', parse(ws.read('output/x/recipe.yaml')))).toBe(true);
  expect(accepts('goal-map', { $schema: 'here', ...JSON.parse(readFileSync('goal_map.json', 'utf8')) })).toBe(true);
  expect(accepts('goal-map', { $extends: 'built-in', ...JSON.parse(goalMap({ solves: 'a, b' })) })).toBe(true);
  expect(accepts('forgent', parse(CONFIG_TEMPLATE.replace(/^# (?=\w+:| )/gm, '')))).toBe(true);
  expect(accepts('goal-map', JSON.parse(goalMap({ constraint: ['x'] })))).toBe(false);
  expect(accepts('recipe', { title: 'No goal' })).toBe(false);
});
