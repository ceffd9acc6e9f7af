// In v2/trials/, runs-of-0.1.0 has a run and its replies as 0.1.0 stored them, and current has a run in an agent and an
// ablation. Never regenerate them.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readLosses } from '../../src/evaluation/ablation/losses.js';
import { reportPage } from '../../src/evaluation/report/page.js';
import { buildReport } from '../../src/evaluation/report/report.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';

function released(name) {
  const ws = workspace();
  cpSync(new URL(`v2/trials/${name}`, import.meta.url), ws.root, { recursive: true });
  return ws;
}

test("0.1.0's run is reported, and its replies are not paid for again", async () => {
  const ws = released('runs-of-0.1.0');
  const report = buildReport(openWorkspace(ws.root), 'none', 'hunt');
  expect(report).toMatchObject({ warnings: [], modelJudged: [{ tasks: 'tasks.yaml', wins: { a: 0, b: 1 } }] });
  expect(reportPage(report)).toContain('hunt won 1');
  const run = await ws.ok('ab', 'run', 'hunt', 'none', '--tasks', 'tasks.yaml', '--model', 'small', '--offline', '--json');
  expect(run.json()).toMatchObject({ wins: { a: 1 }, calls: { made: 0, reused: 4 } });
});

test('a run in an agent is reported, and an ablation gives its losses', () => {
  const opened = openWorkspace(released('current').root);
  expect(buildReport(opened, 'hunt', 'none').agentRuns).toMatchObject([
    { agent: 'claude', wins: { ties: 1 }, figures: { a: { tokens: 48116, cost: 0.18 }, b: { passRate: 0 } } },
  ]);
  expect(readLosses(opened, opened.library.require('constraints/guess'))).toEqual([expect.stringContaining('Why is it slow?')]);
  expect(readLosses(opened, opened.library.require('personas/plain'))).toEqual([]);
});
