import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { inert, SKILL_HAZARDS } from '../../src/hosts/escape-host-syntax.js';
import { skillName, skillText } from '../../src/hosts/skill.js';
import { runs } from '../support/seed.js';

const TOKENS = ['!', '`', '```', '@', 'a', '.', '$', '1', '{', '}', 'ARGUMENTS', ' ', '\n', '---', '"', ': ', '\x85'];
const hostile = fc.array(fc.constantFrom(...TOKENS), { maxLength: 20 }).map((tokens) => tokens.join(''));

test('names are valid and distinct', () => {
  const long = 'a'.repeat(42);
  const given = [
    'cafe',
    'Café',
    'café-',
    '日本語',
    '中文',
    'a_b',
    'a-b',
    'a b',
    `${long}-${long}1`,
    `${long}-${long}2`,
  ];
  const names = given.map(skillName);
  for (const name of names) expect(name).toMatch(/^(?=.{1,50}$)[a-z0-9]+(-[a-z0-9]+)*$/);
  expect(new Set(names).size).toBe(given.length);
  expect([skillName('Bug-Hunt'), skillName('Cafe\u0301')]).toEqual(['bug-hunt', skillName('café')]);
});

test.each([
  ['Ask @alice, or a@b.co.', ['imports'], 'Ask `@alice`, or a@b.co.'],
  ['`npm i @types/node`\n```\n@Test\n```', ['imports'], '`npm i @types/node`\n```\n@Test\n```'],
  ['A stray `\n```\n@.env\n```', ['imports'], 'A stray `\n```\n@ .env\n```'],
  ['`cat @.env` or `@x`', ['mentions'], '`cat @ .env` or `@x`'],
  ['run!`id` for $1.00 !@x', SKILL_HAZARDS, 'run! `id` for $ 1.00 ! `@x`'],
  [`\${X} \${a.b} $1`, ['variables'], `$ {X} \${a.b} $1`],
  ['!{id} @{f} {{args}} {{x}}', ['geminiCommand'], '! {id} @ {f} { {args}} {{x}}'],
  ['{{cwd}} #file:a [b](b) [c](https://c)', ['copilotAgent'], '{ {cwd}} # file:a [b] (b) [c](https://c)'],
])('%j is made inert', (text, hazards, expected) => {
  expect(inert(text, hazards)).toBe(expected);
});

test('whatever a skill holds, its front matter is valid and nothing in it expands', () => {
  const property = fc.property(hostile, fc.constantFrom('x', 'true', '123'), (text, name) => {
    const skill = skillText({ name, description: `Use ${text}`, body: text });
    expect(parse(skill.split('---')[1])).toEqual({ name, description: expect.stringMatching(/^Use/) });
    expect(skill).not.toMatch(/!`|```!|\$(\d|ARGUMENTS)|(?<![\w`])@[^\s`"]/);
    expect(inert(text, SKILL_HAZARDS).replace(/[ `]/g, '')).toBe(text.replace(/[ `]/g, ''));
  });
  fc.assert(property, runs(300));
});
