import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { inert, SKILL_HAZARDS } from '../../src/hosts/escape-host-syntax.js';
import { prepareSkill } from '../../src/hosts/side-files.js';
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

test.each([
  ['1. Run:\n   ```sh\n   echo $1\n   ```', '1. Run:\n   POINTER', '   ```sh\n   echo $1\n   ```'],
  ['> ```\n> @Test\n> ```', '> POINTER', '> ```\n> @Test\n> ```'],
  ['So:\n\n    @Test\n\n    void a() {}\n\nEnd.', 'So:\n\nPOINTER\n\nEnd.', '    @Test\n\n    void a() {}'],
  ['Bind `id = $1`, and `id = $1` again.', 'Bind POINTER, and POINTER again.', '`id = $1`'],
  ['Quote $ARGUMENTS.', 'Quote POINTER.', '`$ARGUMENTS`'],
  ['Use `save!` and `@x`.\n```\nplain\n```', 'Use ` save! ` and `@x`.\n```\nplain\n```', undefined],
  ['It costs $1.50, says @ann.', 'It costs $ 1.50, says `@ann`.', undefined],
])('the code in %j reaches the agent as it was written', (text, expected, sample) => {
  const { body, files } = prepareSkill({ body: text }, SKILL_HAZARDS);
  const notice = /^Before you start, read `references\/code.md`.*\n\n/;
  expect(notice.test(body)).toBe(sample !== undefined);
  expect(body.replace(notice, '').replaceAll('(code 1 in `references/code.md`)', 'POINTER')).toBe(expected);
  expect(files[0]?.bytes.toString().split('## Code 1\n\n')[1]).toBe(sample && `${sample}\n`);
});

test('whatever a skill holds, its front matter is valid and nothing in it expands', () => {
  const property = fc.property(hostile, fc.constantFrom('x', 'true', '123'), (text, name) => {
    const skill = skillText({
      name,
      description: `Use ${text}`,
      body: prepareSkill({ body: text }, SKILL_HAZARDS).body,
    });
    expect(parse(skill.split('---')[1])).toEqual({ name, description: expect.stringMatching(/^Use/) });
    expect(skill).not.toMatch(/!`|```!|\$(\d|ARGUMENTS)|(?<![\w`])@[^\s`"]/);
    expect(inert(text, SKILL_HAZARDS).replace(/[ `]/g, '')).toBe(text.replace(/[ `]/g, ''));
  });
  fc.assert(property, runs(300));
});
