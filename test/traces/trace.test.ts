import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkTrace } from '../../src/traces/check.js';
import { parseTrace } from '../../src/traces/read.js';
import { openWorkspace, packageRoot } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';

const plan = { operation: 'plan', agent: 'orchestrator' };
const complete = { operation: 'complete', agent: 'orchestrator' };
const escalate = { operation: 'escalate' };
const execute = (subtask = 'a', iteration = 1) => ({ operation: 'execute', agent: 'executor', subtask, iteration });
const critique = (verdict, blockers, subtask = 'a', iteration = 1) => {
  return { operation: 'critique', agent: 'critic', subtask, iteration, verdict, blockers, warnings: 0 };
};
const approve = (subtask, iteration) => critique('APPROVE', 0, subtask, iteration);
const failed = (rounds) =>
  Array.from({ length: rounds }, (_, at) => [execute('a', at + 1), critique('REQUEST_CHANGES', 1, 'a', at + 1)]).flat();
const jsonl = (steps) => steps.map((step) => `${typeof step === 'string' ? step : JSON.stringify(step)}\n`).join('');

test.each([
  ['approval in the fifth round', [plan, ...failed(4), execute('a', 5), approve('a', 5), complete], []],
  ['escalation at the limit', [plan, ...failed(5), escalate], []],
  ['going on after a person was asked', [plan, ...failed(5), escalate, execute('a', 6), approve('a', 6), complete], []],
  ['a run that is still going', [plan, ...failed(2)], []],
  ['one review of the whole', [plan, execute('a'), execute('b'), approve(null), complete], []],
  ['work before the plan', [execute(), plan, approve(), complete], ['1 execution-before-plan']],
  ['no work and no review', [plan, complete], ['2 no-approval']],
  ['one subtask unreviewed', [plan, execute('a'), execute('b'), approve('a'), complete], ['5 no-approval']],
  ['a change after the approval', [plan, execute(), approve(), execute('a', 2), complete], ['5 no-approval']],
  ['a rejection', [plan, execute(), critique('REJECT', 0), complete], ['4 no-approval']],
  ['an approval with a blocker', [plan, execute(), critique('approve', ['x']), complete], ['4 open-blocker']],
  ['a blocker under an approved whole', [plan, ...failed(1), approve(null), complete], ['5 open-blocker']],
  ['silence at the limit', [plan, ...failed(5)], ['11 round-limit']],
  ['a sixth round', [plan, ...failed(5), execute('a', 1), approve(), complete], ['12 round-limit']],
  ['rounds that were not logged', [plan, execute('a', 7), approve('a', 7), complete], ['2 round-limit']],
])('%s', (_, steps, expected) => {
  const trace = parseTrace(jsonl(steps));
  expect(trace.skipped).toEqual([]);
  expect(checkTrace(trace.steps).map(({ line, rule }) => `${line} ${rule}`)).toEqual(expected);
});

test('the example that the orchestrator is shown is a valid line', () => {
  const { parts } = openWorkspace(packageRoot()).library.require('constraints/team_trace');
  const [step] = parseTrace(parts.instruction).steps;
  expect(Object.keys(step)).toHaveLength(12);
});

test('every line is a step or is named, whatever it holds', () => {
  const keys = fc.constantFrom('operation', 'Verdict', 'blockers', 'subtask', 'iteration', '__proto__');
  const values = fc.oneof(fc.constantFrom('plan', 'execute', 'critique', 'complete', 'APPROVE'), fc.jsonValue());
  const lines = fc.array(fc.oneof(fc.dictionary(keys, values), fc.json(), fc.constant('{"operation":')));
  fc.assert(
    fc.property(lines, (given) => {
      const { steps, skipped } = parseTrace(jsonl(given));
      expect(steps.length + skipped.length).toBe(given.length);
      for (const { line } of checkTrace(steps)) expect(steps.some((step) => step.line === line)).toBe(true);
    }),
  );
});

test('a file without one readable step does not pass the check', async () => {
  const result = await workspace({ '.agents/traces/x.jsonl': JSON.stringify([plan], null, 2) }).run('trace', '--check');
  expect([result.code, result.stderr]).toEqual([1, expect.stringContaining('x.jsonl:1: not valid JSON')]);
});

test('trace lists, draws and checks', async () => {
  const good = [plan, ...failed(1), '```', execute('a', 2), approve('a', 2), complete].map((step, at) =>
    typeof step === 'string' ? step : { ts: `2026-01-15T09:3${at}:00Z`, ...step },
  );
  const ws = workspace({
    '.forgent/traces/good.jsonl': `\ufeff${jsonl(good).replaceAll('\n', '\r\n')}`,
    '.agents/traces/rash.jsonl': jsonl([execute('\x1b[2J'), complete]),
  });
  const drawn = await ws.ok('trace', 'good', '--check');
  expect(drawn.stderr).toBe('warning: .forgent/traces/good.jsonl:4: skipped: not valid JSON.\n');
  expect(drawn.stdout).toMatchInlineSnapshot(`
    "good: 6 steps, complete
    09:30:00  ┌ plan       orchestrator
    09:31:00  │  execute   executor      a #1
    09:32:00  │  critique  critic        a #1  REQUEST_CHANGES, 1 blocker
    09:34:00  │  execute   executor      a #2
    09:35:00  │  critique  critic        a #2  APPROVE
    09:36:00  └ complete   orchestrator

    Checked 1 run: 0 problems.
    "
  `);
  expect((await ws.ok('trace', '--json')).json()).toMatchObject([
    { id: 'good', outcome: 'complete', violations: [] },
    { id: 'rash', violations: [{ rule: 'execution-before-plan' }, { rule: 'no-approval' }] },
  ]);
  const checked = await ws.run('trace', '--check');
  expect([checked.code, checked.stdout]).toEqual([1, expect.stringContaining('rash.jsonl:1: execution began before')]);
  expect(checked.stdout).not.toContain('\x1b');
  expect((await ws.run('trace', 'good', '--check', '--rounds', '1')).code).toBe(1);
  expect((await ws.run('trace', 'god')).stderr).toContain('Did you mean good?');
});
