import { expect, test } from 'vitest';
import { agentInstructions } from '../../src/framework/compose/agent-instructions.js';
import { compose } from '../../src/framework/compose/compose.js';
import { pickGoal } from '../../src/framework/recipe/pick-goal.js';
import { piecesOf, withoutPieces } from '../../src/framework/recipe/pieces.js';
import { tailor } from '../../src/generation/tailor.js';
import { isTailoredAlready } from '../../src/generation/tailor-basis.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { folder } from '../support/folder.js';
import { modelAt, modelServer, reply } from '../support/model-server.js';
import { ABOUT, NEED_REPLY } from '../support/need.js';

const RECIPE = { goal: 'DIAGNOSE_ROOT_CAUSE', about: ABOUT };

async function tailoredBy(answer, given = {}, files = {}) {
  const text = typeof answer === 'string' ? answer : JSON.stringify(answer);
  const server = await modelServer((response) => reply(response, text));
  const workspace = openWorkspace(folder(files).root);
  const recipe = { ...RECIPE, ...given };
  const tailored = await tailor(modelAt(server), workspace, compose(workspace, 'x', recipe));
  const build = (changes = {}) => compose(workspace, 'x', { ...recipe, tailored, ...changes });
  return { tailored, build, sent: server.calls[0].text };
}

const idsOf = ({ members }) => members.map(({ id }) => id);
const textOf = ({ documents }) => documents.persona + documents.template;

test('the words become rules, modes, slots and a syllabus, and are not quoted as well', async () => {
  const { build, tailored, sent } = await tailoredBy(NEED_REPLY);
  const { documents } = build();
  expect(sent).toMatch(/oven scheduler.*<library>.*personas\/digital_detective/);
  expect(JSON.stringify(tailored)).not.toMatch(/made_up|critic/);
  expect(idsOf(build())).toEqual([
    'personas/precise_partner',
    'protocols/root_cause_analysis_drilldown',
    'constraints/no_weakened_tests',
  ]);
  expect(documents.persona).toMatch(
    /^# The Oven Partner\n\n.*Partner\*\*\. I run the software.*## My rules.*\n2\. \*\*Whole.*### Module 1: Tasks/s,
  );
  expect(documents.persona).toMatch(
    /\*\*Debug\*\*, when something crashes\. \*\*Pace: direct.*\n.*Learn.*Pace: guided/,
  );
  expect(documents.template).toMatch(/## Mode: Debug\n\n1\..*- Check the clock\.\n\n## Mode: Learn\n\n1\. Set one/s);
  expect(documents.template).toMatch(/Where we are:.*Mode:.*\*\*Oven:\*\* \[its number\].*In \*\*Learn\*\*: Ask what/s);
  expect(textOf(build())).not.toMatch(/keeps crashing|Symptom:|Our goal/);
  expect(build().warnings).toEqual([]);
  expect(agentInstructions(documents)).toMatch(/do the work yourself.*In a guided mode/);
  expect(agentInstructions(documents)).not.toMatch(/\*\*(Oven|Mode|Where we are):/);
});

test('each piece can be left out alone, and only it goes', async () => {
  const { build, tailored } = await tailoredBy(NEED_REPLY);
  const pieces = piecesOf(tailored);
  const texts = pieces.map(({ id }) => {
    const fewer = withoutPieces(tailored, new Set([id]));
    expect(piecesOf(fewer).map(({ text }) => text)).toEqual(pieces.flatMap((one) => (one.id === id ? [] : one.text)));
    return textOf(build({ tailored: fewer }));
  });
  expect(new Set([textOf(build()), ...texts]).size).toBe(pieces.length + 1);
  expect(texts.join()).not.toMatch(/undefined|\n\n\n/);
  expect(withoutPieces(tailored, new Set(pieces.map(({ id }) => id)))).toBeUndefined();
});

test("the recipe's own choices outrank the model's", async () => {
  const { build } = await tailoredBy(NEED_REPLY);
  const own = build({
    title: 'Ada',
    persona: ['critic'],
    protocol: ['code_review_pass'],
    without: ['no_weakened_tests'],
  });
  expect([own.title, idsOf(own)]).toEqual(['Ada', ['personas/critic', 'protocols/code_review_pass']]);
  expect(textOf(own)).not.toMatch(/Debug|Learn/);
  expect(textOf(own)).toContain('keeps crashing');
  expect(textOf(build({ pace: 'direct' }))).not.toMatch(/Pace: guided|Ask what I expect/);
});

test('words that changed since are quoted again, and the pieces count as out of date', async () => {
  const { build } = await tailoredBy(NEED_REPLY);
  const changed = build({ about: `${ABOUT}\nNo emoji.` });
  expect(changed.documents.persona).toContain('No emoji.');
  expect([isTailoredAlready(build()), isTailoredAlready(changed)]).toEqual([true, false]);
});

test("a small model's prose is accepted, beside the user's words and the goal's parts", async () => {
  const { build } = await tailoredBy('We bake bread.\n\nMind the ovens.');
  expect(build().documents.persona).toMatch(/We bake bread.*keeps crashing.*Mind the ovens/s);
  expect(idsOf(build())).toEqual(idsOf(build({ tailored: undefined })));
});

test.each([
  ['a conflict', '---\nconflicts: [no_weakened_tests]\n---\nSkip tests.'],
  ['an unset variable', '---\nvariables: {oven: null}\n---\nHeat {{oven}}.'],
  ['a missing component', '---\nrequires: [nowhere]\n---\nGo.'],
])('a pick that brings %s is taken back', async (_, text) => {
  const answer = { ...NEED_REPLY, constraints: ['no_weakened_tests', 'odd'] };
  const { tailored } = await tailoredBy(answer, {}, { 'components-library/constraints/odd.md': text });
  expect(tailored.constraints).toEqual(['no_weakened_tests']);
});

test('a rule about a file that nobody mentioned is refused', async () => {
  await expect(tailoredBy({ ...NEED_REPLY, rules: ['Keep `ovens/heat.py`.'] })).rejects.toThrow('ovens/heat.py');
});

test.each([[ABOUT], [undefined]])("the user's own prompt shows every piece (words: %#)", async (about) => {
  const own = { goal: 'OWN_PROMPT', definition: { description: '', persona: [], protocol: [] } };
  const { build, tailored, sent } = await tailoredBy(NEED_REPLY, {
    ...own,
    about,
    documents: { persona: 'Be blunt.' },
  });
  expect(sent).toContain('Be blunt.');
  expect(build().documents.persona).toMatch(/^Be blunt\.\n/);
  for (const { id } of piecesOf(tailored))
    expect(textOf(build({ tailored: withoutPieces(tailored, new Set([id])) })), id).not.toBe(textOf(build()));
});

test.each([
  ['our Django checkout is slow', 'OPTIMIZE'],
  ['Our checkout is slow. It is Django. Never change the schema.', 'OPTIMIZE'],
  ['our Django checkout is slow; never change the schema', 'OPTIMIZE'],
  ['We are five on a Rails monolith. I want you to review my pull requests. Be blunt.', 'REVIEW_AGAINST'],
  ['I live in Leeds. I need a meal plan for the week. I am slow at cooking and my oven is broken.', 'none'],
  ['plan a trip to Japan', 'none'],
  ['plan my wedding', 'none'],
  ['fix my bike', 'none'],
  ['Plan my wedding. We have 80 guests. My aunt is hard to seat. Test and review and document each table.', 'none'],
])('the goal of %j', (about, goal) => {
  expect(pickGoal(openWorkspace(folder().root).goalMap(), about)?.id ?? 'none').toContain(goal);
});
