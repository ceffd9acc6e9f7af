import { cardChange, cardId } from '../../src/evaluation/scorecards/scorecard.js';
import { requireContender } from '../../src/evaluation/scorecards/variant.js';
import { applyBuild, prepareBuild } from '../../src/framework/build/build.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';
import { reply } from '../support/model-server.js';

export const GOOD = { turns: 1, adherence: 5, clarity: 5, interventions: 0, result: 'pass' };
export const POOR = { turns: 4, adherence: 2, clarity: 3, interventions: 3, result: 'fail' };

export const flagsOf = (scores) => Object.entries(scores).flatMap(([name, value]) => [`--${name}`, String(value)]);

/** Text that only the first of the two frameworks has. */
export const HUNT_TEXT = 'Point to the clue';
export const NAMES = /bug-hunt|tutor|Detective|Empathetic/i;

export const build = (ws, name, recipe) =>
  applyBuild(
    prepareBuild(openWorkspace(ws.root), name, () => recipe),
    undefined,
  );

/** A workspace with the frameworks bug-hunt and tutor. */
export async function twoFrameworks(files = {}, env = {}) {
  const ws = workspace({ 'task.md': 'Why is it slow?\n', ...files }, env);
  await build(ws, 'bug-hunt', { goal: 'DIAGNOSE_ROOT_CAUSE' });
  await build(ws, 'tutor', { goal: 'TEACH_OR_EXPLAIN' });
  return ws;
}

let clock = Date.UTC(2020, 0, 1);

/** Writes cards about `name` as it stands, each later than the one before. */
export function addCards(ws, name, ...all) {
  const opened = openWorkspace(ws.root);
  const { subject } = requireContender(opened, name);
  for (const fields of all) {
    const time = new Date(clock++).toISOString();
    const id = cardId(time);
    ws.write(`scorecards/${id}.json`, cardChange(opened, { id, time, ...fields, subject }).after);
  }
}

export const times = (count, value) => Array.from({ length: count }, () => value);
export const cardsIn = (ws) => ws.list('scorecards').map((name) => JSON.parse(ws.read(`scorecards/${name}`)));

/** An answer for `modelServer`: the model `judge` gets `judge(first, second)`, any other `answer(system, messages)`. */
export function answering(answer, judge = () => '{"winner": "tie"}') {
  return (response, { body: { model, messages } }) => {
    const section = (tag) => messages.at(-1).content.split(`<${tag}>\n`)[1].split(`\n</${tag}>`)[0];
    const system = messages[0].role === 'system' ? messages[0].content : '';
    reply(
      response,
      model === 'judge' ? judge(section('first_reply'), section('second_reply')) : answer(system, messages),
    );
  };
}

export const questions = (count, fields = {}) =>
  times(count).map((_, at) => ({ id: `t${at}`, prompt: `Question ${at}`, ...fields }));
