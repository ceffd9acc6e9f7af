import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readFlatYaml } from '../../src/formats/flat-yaml.js';
import { parseYaml } from '../../src/formats/yaml.js';

const RECIPE = '# Answers.\nversion: 1\nabout: "slow: why?"\n\npersona:\n  - one\n  - two words\n';

test('a plain recipe needs no parser, and its fields can still be located and edited', () => {
  expect(readFlatYaml(RECIPE)).toEqual({ version: '1', about: 'slow: why?', persona: ['one', 'two words'] });
  const source = parseYaml(RECIPE, 'recipe.yaml', 3);
  expect(source.locate(['persona', 1])).toBe('recipe.yaml:9');
  expect(source.document.get('about')).toBe('slow: why?');
});

test('whatever it reads, the parser reads alike', () => {
  const usual = fc.constantFrom('a', 'B', '007', '1.10', 'null', 'NULL', 'true', ' ', '"a: #b"', '""', '-', '_');
  const odd = fc.constantFrom(...'./@,()\'?:#"\\[]{}&*!|>%~`\t\r\u00a0\u2028é');
  const text = fc.array(fc.oneof({ arbitrary: usual, weight: 3 }, odd), { maxLength: 3 }).map((all) => all.join(''));
  const start = fc.constantFrom(
    'a: ',
    'b-c: ',
    'constructor: ',
    'null: ',
    'd:',
    'e:\n  - ',
    '  - ',
    '- ',
    '#',
    '',
    ' ',
  );
  const line = fc.tuple(start, text).map((parts) => parts.join(''));
  const texts = fc.sample(fc.array(line, { maxLength: 4 }), { seed: 1, numRuns: 20_000 }).map((all) => all.join('\n'));
  const flat = texts.filter(readFlatYaml);
  expect(flat.length).toBeGreaterThan(300);
  for (const one of flat)
    expect(readFlatYaml(one), one).toEqual(parse(one, { schema: 'failsafe', customTags: ['null'] }));
});
