import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankGoals } from '../../src/library/search/rank-goals.js';
import { search } from '../../src/library/search/search.js';
import { builtInGoalMap, openWorkspace } from '../../src/workspace/workspace.js';
import { folder } from '../support/folder.js';

const rank = (phrase, map = builtInGoalMap()) => rankGoals(map, phrase);

/** Each phrase of a file, with the place of the first goal that fits it. */
function outcomes(name) {
  const lines = readFileSync(`test/library/phrases/${name}.txt`, 'utf8').matchAll(/^([\d,]+) (.*)/gm);
  return [...lines].map(([, fitting, phrase]) => {
    const { goals, isStrong } = rank(phrase);
    return { phrase, isStrong, place: goals.findIndex(({ number }) => fitting.split(',').includes(`${number}`)) + 1 };
  });
}
const share = (all, wanted) => all.filter(wanted).length / all.length;

test.each([
  ['development', 0.9, 0.97],
  ['held-out', 0.7, 0.9],
])('a fitting goal comes first, or in the first three, for the %s phrases', (name, first, three) => {
  const all = outcomes(name);
  expect(share(all, ({ place }) => place === 1)).toBeGreaterThanOrEqual(first);
  expect(share(all, ({ place }) => place >= 1 && place <= 3)).toBeGreaterThanOrEqual(three);
});

test('most fitting matches are strong, and hardly any need that no goal serves is', () => {
  expect(share(outcomes('development'), ({ isStrong }) => isStrong)).toBeGreaterThan(0.8);
  expect(share(outcomes('no-goal'), ({ isStrong }) => isStrong)).toBeLessThanOrEqual(0.1);
});

test.each([
  ['refactorred', 'IMPROVE_READABILITY'],
  ['sloooow', 'OPTIMIZE_OR_REFINE'],
  ['stacktrce', 'DIAGNOSE_ROOT_CAUSE'],
  ['post-mortem', 'DIAGNOSE_ROOT_CAUSE'],
  ['A/B testing', 'ANALYZE_DATA'],
  ['n plus one', 'OPTIMIZE_OR_REFINE'],
  ['interv', 'PRACTICE_AN_INTERVIEW'],
  ['RÉSUMÉ', 'TAILOR_A_RESUME'],
  ['haskell to c#', 'TRANSLATE_CODE'],
  ['redis vs memcached', 'EVALUATE_A_TECHNOLOGY'],
  ['ZeroDivisionError', 'DIAGNOSE_ROOT_CAUSE'],
  ['judge-finished-work', 'JUDGE_FINISHED_WORK'],
])('"%s" finds %s', (phrase, id) => {
  expect(rank(phrase).goals[0].id).toBe(id);
});

test('any text is ranked without a goal twice, and no match is strong without a goal', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('constructor', '__proto__', '<language>', ''));
  fc.assert(
    fc.property(text, (phrase) => {
      const { goals, isStrong } = rank(phrase);
      return new Set(goals).size === goals.length && (goals.length > 0 || !isStrong);
    }),
  );
});

const goal = (description, more) => ({ description, persona: 'critic', protocol: 'rubric_review', ...more });
const OWN = {
  TRIAGE_AN_INCIDENT: goal('Stop the damage.', { protocol: 'pager_duty.txt' }),
  BAKE: goal('Bread.', { solves: 'sourdough, flat loaves' }),
  IMPROVE_READABILITY: goal('A copy of a goal that had no phrases yet.'),
};

test.each([{}, { $extends: 'built-in' }])("a user's goals are found, with or without phrases, in %j", (top) => {
  const map = openWorkspace(folder({ 'goal_map.json': JSON.stringify({ ...top, Ours: OWN }) }).root).goalMap();
  const firsts = ['triaging incidents', 'damage', 'pager duty', 'my sourdogh is sad', 'spaghetti'].map(
    (phrase) => rank(phrase, map).goals[0].id,
  );
  expect(firsts).toEqual([...Array(3).fill('TRIAGE_AN_INCIDENT'), 'BAKE', 'IMPROVE_READABILITY']);
});

test("a task finds goals before components, and a component's name finds it first", () => {
  const { components } = openWorkspace(folder().root).library.loadAll();
  const hits = (query) => search(query, builtInGoalMap(), components).hits.map(({ id }) => id);
  expect(hits('our Django checkout is slow')[0]).toBe('OPTIMIZE_OR_REFINE');
  expect(hits('our Django checkout is slow')).toContain('domains/django');
  expect(hits('performance')[0]).toBe('OPTIMIZE_OR_REFINE');
  expect(hits('scfld')).toContain('SCAFFOLD_FROM_SCRATCH');
  expect(hits('qqqq')).toEqual([]);
  expect(hits('detective')[0]).toBe('personas/digital_detective');
  expect(components.map(({ name }) => hits(name)[0])).toEqual(components.map(({ id }) => id));
});
