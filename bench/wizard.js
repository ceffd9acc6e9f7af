import { spawn } from '@lydell/node-pty';
import { library } from './fixtures.js';
import { besideBareNode, ENV, EXECUTABLE, folder, percentile } from './measure.js';

const FIRST_QUESTION = 'help with?';

function openWizard(cwd) {
  let since = performance.now();
  let output = '';
  let check = () => {};
  const child = spawn(process.execPath, [EXECUTABLE], { cols: 80, rows: 24, cwd, env: { ...ENV, NO_COLOR: '1' } });
  child.onData((data) => {
    output += data;
    check();
  });
  /** Milliseconds until a whole frame with `text` has arrived. */
  const until = (text) =>
    new Promise((resolve) => {
      check = () =>
        output.includes(text) && output.includes('└', output.indexOf(text)) && resolve(performance.now() - since);
      check();
    });
  return {
    until,
    press(keys, text) {
      [output, since] = ['', performance.now()];
      child.write(keys);
      return until(text);
    },
    // As a user leaves it, so that it saves its code cache.
    close: () => new Promise((resolve) => child.onExit(resolve) && child.write('\x03')),
  };
}

export function firstFrame() {
  const empty = folder();
  return besideBareNode(async () => {
    const wizard = openWizard(empty);
    const elapsed = await wizard.until(FIRST_QUESTION);
    await wizard.close();
    return elapsed;
  });
}

export async function keyToRepaint() {
  const wizard = openWizard(library(10_000));
  await wizard.until(FIRST_QUESTION);
  await wizard.press('\r', 'Which persona?');
  // Two that match as typed, one that only the fuzzy matcher finds, and one that matches nothing.
  return typeAndErase(wizard, ['cache retry 1', 'schema', 'ntwrk prs', 'zzzz', 'merge audit', 'dply']);
}

export async function keyInGoalFilter() {
  const wizard = openWizard(folder());
  await wizard.until(FIRST_QUESTION);
  const phrases = [
    'our Django checkout is slow',
    'wtf does this do',
    'refacter the paymnet module',
    'plan a trip to Japan',
  ];
  return typeAndErase(wizard, phrases);
}

async function typeAndErase(wizard, queries) {
  const samples = [];
  for (const query of queries) {
    for (const [index, letter] of [...query].entries())
      samples.push(await wizard.press(letter, `${query.slice(0, index + 1)}▏`));
    for (let length = query.length - 1; length >= 0; length--)
      samples.push(await wizard.press('\x7f', `  ${query.slice(0, length)}▏`));
  }
  await wizard.close();
  return `median ${percentile(samples, 0.5).toFixed(0)} ms, 95th percentile ${percentile(samples, 0.95).toFixed(0)} ms (${samples.length} keys)`;
}
