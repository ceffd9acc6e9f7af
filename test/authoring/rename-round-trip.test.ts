import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { planRename } from '../../src/authoring/refactor/rename.js';
import { validateWorkspace } from '../../src/validation/validate.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { folder } from '../support/folder.js';
import { runs } from '../support/seed.js';
import { apply, recipe, rule, textOf } from './support.js';

const names = fc.stringMatching(/^x[a-z0-9]{1,4}([_ -][A-Zéü][a-z]{0,3})?$/);
const spelling = fc.record({
  prefix: fc.constantFrom('', 'constraints/', 'Constraint/', 'constraints\\'),
  extension: fc.constantFrom('', '.txt', '.MD'),
  parts: fc.constantFrom('', ':all', ':instruction+knowledge'),
  quote: fc.constantFrom('plain', 'single', 'double'),
  layout: fc.constantFrom('single', 'flow', 'block', 'folded'),
});
const saving = fc.record({
  encoding: fc.constantFrom('utf-8', 'utf-8 bom', 'utf-16le bom', 'utf-16be bom', 'windows-1252'),
  lineEnds: fc.constantFrom(['\n'], ['\r\n'], ['\r'], ['\r\n', '\n']),
});

function saved(text, { encoding, lineEnds }) {
  let line = 0;
  const [name, bom] = encoding.split(' ');
  // An ASCII file has no code page to keep, so each gets an accent.
  const raw = `${text}\n${text.includes('{"') ? '//' : '#'} café`.replaceAll(
    '\n',
    () => lineEnds[line++ % lineEnds.length],
  );
  return iconv.encode(raw, name, { addBOM: Boolean(bom) });
}

/** A workspace in which `name` is mentioned in every place; `decoy` stands where no reference is. */
function filesOf(name, decoy, spellings, savings) {
  const spell = (index) => `${spellings[index].prefix}${name}${spellings[index].extension}${spellings[index].parts}`;
  const yaml = (key, index, indent = '') => {
    const text = spell(index);
    const scalar = { plain: text, single: `'${text}'`, double: JSON.stringify(text) }[spellings[index].quote];
    const value = {
      single: ` ${scalar}   # ${decoy}`,
      flow: ` [ other ,${scalar}, ]`,
      block: `\n${indent}  # ${decoy}\n${indent}  - ${scalar} # café\n${indent}  -   other`,
      folded: ` >-\n${indent}  ${text}`,
    }[spellings[index].layout];
    return `${indent}${key}:${value}\n`;
  };
  const goal = `"description": "${decoy}", "persona": "critic", "protocol": "rubric_review"`;
  const texts = {
    [rule(name)]: `---\ntitle: The rule\n---\nObey ${decoy}.\n<!-- part: knowledge -->\nKnow it.\n`,
    [rule('other')]: 'Another rule.\n',
    [rule('needy')]:
      `\n---\n${yaml('Requires', 0)}${yaml('recommends', 1)}when: {include_if: [${name}]}\n---\nrequires: ${decoy}\n`,
    [rule('rival')]: `---\n${yaml('conflicts', 2)}when:\n  exclude_if: constraints/${name}\n---\nA rival.\n`,
    'goal_map.json': `// ${decoy}\n{"T": {"G": {${goal},\n\t"constraints": [ /* café */ ${JSON.stringify(spell(3))}, ]}}}`,
    [recipe('adds')]: `goal: G\n${yaml('constraints', 4)}context: ${decoy}`,
    [recipe('drops')]: `goal: G\n${yaml('without', 5)}`,
    [recipe('packed')]:
      `goal: P\nconstraints: needy\ndefinition:\n  description: d\n  persona: critic\n  protocol: rubric_review\n${yaml('constraints', 6, '  ')}`,
    'generation_jobs.json': `{"jobs": [{"category": "Constraint", "name": "${name}", "description": "${decoy}",\n "output_path": "components/constraints/${name}.txt"}]}`,
  };
  return Object.fromEntries(Object.entries(texts).map(([path, text], index) => [path, saved(text, savings[index])]));
}

test('a rename changes the mentions and no other byte, and renaming back restores every file', async () => {
  const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  const differ = ([a, b]) => a.toLowerCase().replace(/[ -]/, '_') !== b.toLowerCase().replace(/[ -]/, '_');
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(names, names).filter(differ),
      exactly(spelling, 7),
      exactly(saving, 9),
      async ([from, to], spellings, savings) => {
        const place = folder(filesOf(from, from, spellings, savings));
        const documents = () => ['adds', 'drops', 'packed'].map((name) => textOf(place, name));
        const [before, built] = [place.snapshot(), documents()];

        await apply(place, planRename, from, to);
        expect(place.snapshot()).toEqual(folder(filesOf(to, from, spellings, savings)).snapshot());
        expect(documents()).toEqual(built);
        expect(validateWorkspace(openWorkspace(place.root)).findings).toEqual([]);

        await apply(place, planRename, to, from);
        expect(place.snapshot()).toEqual(before);
      },
    ),
    runs(10),
  );
});
