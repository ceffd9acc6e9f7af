import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attempt } from '../../src/base/errors.js';
import { decodeText } from '../../src/formats/decode.js';
import { splitFrontMatter, withFrontMatter } from '../../src/formats/front-matter.js';
import { parseJson } from '../../src/formats/json.js';
import { nestMarkdown, scanMarkdown } from '../../src/formats/markdown.js';
import { parseYaml } from '../../src/formats/yaml.js';
import { fillVariables } from '../../src/framework/compose/variables.js';
import { formatRecipe, parseRecipe } from '../../src/framework/recipe/recipe.js';
import { componentFile, componentShape } from '../../src/generation/component-shape.js';
import { parseComponent, splitParts } from '../../src/library/component.js';
import { readReply } from '../../src/llm/shape/read-reply.js';
import { withoutThinking } from '../../src/llm/thinking.js';
import { runs } from '../support/seed.js';

const PIECES = [
  ...[
    '\n',
    '\n',
    '---\n',
    '```',
    '~~~',
    '# ',
    '===',
    '- ',
    ' ',
    '\t',
    ': ',
    '"',
    "'",
    '[',
    ']',
    '{',
    '}',
    ',',
    '&a ',
    '*a',
    '!!x ',
    '|',
    '? ',
  ],
  ...[
    'title',
    'requires',
    'variables',
    'when',
    '__proto__',
    'null',
    'word',
    '1',
    'é',
    '{{',
    '}}',
    'A',
    '||',
    '<!-- part: data -->',
    '<think>',
    '</think>',
    'Sure!',
  ],
];
const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
const FILE = { id: 'protocols/x', kind: 'protocols', name: 'x', path: 'x.txt', library: 'workspace' };
const MANY = runs(300);

test.each([
  ['components', (text) => parseComponent(FILE, `---\ntitle: ${text}`)],
  ['recipes', (text) => parseRecipe(`goal: 1\n${text}`, 'recipe.yaml')],
  ['YAML', (text) => parseYaml(text, 'file')],
  ['JSON', (text) => parseJson(text, 'file')],
])('%s: any text gives a value or a clear error', (_, parse) => {
  fc.assert(
    fc.property(soup, (text) => void expect(() => attempt(() => parse(text))).not.toThrow()),
    MANY,
  );
});

test('any bytes decode, or give a clear error', () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ maxLength: 60 }),
      (bytes) => void expect(() => attempt(() => decodeText(Buffer.from(bytes), 'file'))).not.toThrow(),
    ),
    MANY,
  );
});

test('a reply that is accepted makes a component that loads', () => {
  const shape = componentShape('protocols');
  const loads = (text) => {
    const reply = attempt(() => readReply(shape, withoutThinking(text)));
    return (
      reply instanceof Error || parseComponent(FILE, componentFile(reply, { model: 'm' })).parts.instruction !== ''
    );
  };
  fc.assert(fc.property(soup, loads), MANY);
});

test('front matter comes back as written, whatever the values and the body', () => {
  fc.assert(
    fc.property(soup, soup, (title, body) => {
      const split = splitFrontMatter(withFrontMatter({ title, tags: [title] }, body), 'file');
      expect([parseYaml(split.yaml, 'file').value, split.body]).toEqual([
        { title, tags: [title] },
        `${body.trimEnd()}\n`,
      ]);
    }),
    MANY,
  );
});

test('parts lose no word, and nesting leaves no fence open', () => {
  const words = (text) => text.match(/word/g)?.length ?? 0;
  fc.assert(
    fc.property(soup, (text) => {
      expect(words(Object.values(splitParts(text)).join('\n'))).toBe(words(text));
      expect(scanMarkdown(nestMarkdown(text, 3)).unclosedFence).toBeUndefined();
    }),
    MANY,
  );
});

test('a value is inserted as it is, and text with no declared variable is untouched', () => {
  fc.assert(
    fc.property(
      soup,
      (text) =>
        fillVariables('<{{V}}>', { V: null, A: 'a' }, [{ V: text }], () => {}) === `<${text}>` &&
        fillVariables(text, { V: 'v' }, [], () => {}) === text,
    ),
    MANY,
  );
});

test('a recipe comes back as written, when new and when updated in place', () => {
  const recipe = fc.record(
    {
      goal: fc.constant('G'),
      title: soup,
      context: soup,
      variables: fc.dictionary(fc.constantFrom('A', 'a', 'B'), soup, { noNullPrototype: true }),
    },
    { requiredKeys: ['goal'], noNullPrototype: true },
  );
  fc.assert(
    fc.property(recipe, recipe, (first, second) => {
      const text = formatRecipe(first);
      const stored = parseRecipe(text, 'recipe.yaml').value;
      expect(stored).toEqual({ version: 1, ...first });
      expect(parseRecipe(formatRecipe(second, { text, recipe: stored }), 'recipe.yaml').value).toEqual({
        version: 1,
        ...second,
      });
    }),
    runs(100),
  );
});
