import { expect, test } from 'vitest';
import { dotLines, mermaidLines, treeLines } from '../../src/authoring/inspect/graph-formats.js';
import { compose } from '../../src/framework/compose/compose.js';
import { adviceOn } from '../../src/validation/framework-advice.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';
import { component, folder, goalMap } from '../support/folder.js';
import { recipe, rule } from './support.js';

const FILES = {
  [rule('top')]: component({ requires: ['middle', 'gone'], recommends: 'nice' }, 'Top.'),
  [rule('middle')]: component({ requires: 'base' }, 'Middle.'),
  [rule('base')]: 'Base.',
  [rule('nice')]: 'Nice.',
  [rule('rival')]: component({ conflicts: 'base' }),
  'goal_map.json': goalMap({ constraints: ['top'] }),
  [recipe('with')]: 'goal: MINE',
  [recipe('without')]: 'goal: MINE\nwithout: middle',
};

test('deps follows requirements, and finds conflicts declared on either side', async () => {
  expect((await workspace(FILES).ok('component', 'deps', 'top')).stdout).toMatchInlineSnapshot(`
    "requires    constraints/middle
    requires    constraints/gone (missing)
    requires    constraints/base            through constraints/middle
    recommends  constraints/nice
    conflicts   constraints/rival           declared there
    "
  `);
});

test('impact lists what a change reaches, and warns of what it could not read', async () => {
  const ws = workspace({ ...FILES, [rule('gone')]: 'Back.', [recipe('broken')]: 'goal: [' });
  await ws.ok('build', 'with');
  await ws.ok('install', 'with', '--host', 'claude', '--as', 'skill', '--yes');
  const result = await ws.ok('component', 'impact', 'base', '--json');
  expect(result.json()).toMatchObject({
    id: 'constraints/base',
    components: [{ id: 'constraints/middle' }, { id: 'constraints/top', reason: 'requires constraints/middle' }],
    goals: [{ id: 'MINE' }],
    frameworks: [{ id: 'with', reason: 'required by constraints/middle' }],
    installs: [{ id: 'with', target: '.', form: 'skill', hosts: ['claude'] }],
  });
  expect(result.stderr).toContain('broken/recipe.yaml');
});

test('graph draws one component or the workspace', async () => {
  const ws = workspace(FILES);
  const graph = (...args) => ws.ok('component', 'graph', ...args);
  expect((await graph('top')).stdout).toMatchInlineSnapshot(`
    "constraints/top
    ├─ requires constraints/middle
    │  └─ requires constraints/base
    ├─ requires constraints/gone (missing)
    └─ recommends constraints/nice
    "
  `);
  expect((await graph('middle', '--format', 'mermaid')).stdout).toMatchInlineSnapshot(`
    "flowchart LR
      n0["constraints/middle"]
      n1["constraints/base"]
      n0 -->|requires| n1
    "
  `);
  expect((await graph('middle', '--format', 'DOT')).stdout).toMatchInlineSnapshot(`
    "digraph components {
      rankdir=LR;
      "constraints/middle" [shape=box];
      "constraints/base" [shape=box];
      "constraints/middle" -> "constraints/base" [label="requires"];
    }
    "
  `);
  expect((await graph('--format', 'json')).json().edges).toContainEqual({
    from: 'goals/MINE',
    to: 'constraints/top',
    relation: 'uses',
  });
  expect((await ws.run('component', 'graph', '--format', 'png')).code).toBe(2);
});

test('a cycle of 10,000 is drawn once and narrowly', () => {
  const nodes = Array.from({ length: 10_000 }, (_, index) => ({ id: `c${index}`, type: 'component', missing: false }));
  const edges = nodes.map(({ id }, index) => ({ from: id, to: `c${(index + 1) % 10_000}`, relation: 'requires' }));
  const lines = treeLines({ nodes, edges });
  expect(lines.filter((line) => line.includes('requires'))).toHaveLength(10_000);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(80);
});

test('a name stays text in a diagram', () => {
  const graph = { nodes: [{ id: 'goals/a"]; <b>\\', type: 'goal', missing: false }], edges: [] };
  expect(mermaidLines(graph)[1]).toBe('  n0(["goals/a#34;#93;#59; #60;b#62;#92;"])');
  expect(dotLines(graph)[2]).toBe('  "goals/a\\"]; <b>\\\\" [shape=ellipse];');
});

test('using a deprecated component warns, in build and in validate', async () => {
  const ws = workspace({ [rule('dated')]: component({ stability: 'Deprecated' }) });
  expect((await ws.ok('build', 'x', '--goal', '2', '--constraint', 'dated')).stderr).toContain(
    'warning: constraints/dated is deprecated.',
  );
  expect((await ws.ok('validate')).stdout).toContain('warning: constraints/dated is deprecated.');
});

test('validate advises, and still exits 0', async () => {
  const text = 'Keep each commit to one change, because I review them one by one and revert them one by one.';
  const ws = workspace({
    [rule('a')]: component({ recommends: ['least_privilege', 'no_magic_values'] }, text),
    [rule('b')]: text.replace('review', 'read'),
    [rule('long')]: 'Word after word. '.repeat(2000),
    [recipe('x')]: 'goal: "2"\nconstraints: [a, long, b]\nwithout: no_magic_values',
  });
  const { ok, findings } = (await ws.ok('validate', '--json')).json();
  expect(ok).toBe(true);
  expect(findings.map(({ severity, message }) => `${severity} ${message}`)).toEqual([
    expect.stringMatching(/^advice x: constraints\/a and constraints\/b say nearly the same/),
    'advice x: constraints/a recommends constraints/least_privilege, which is not in it.',
    expect.stringMatching(/^advice x: about [\d,]+ tokens.*constraints\/long/),
  ]);
});

test('no built-in goal repeats itself or is outsize', () => {
  const empty = openWorkspace(folder().root);
  const advice = empty
    .goalMap()
    .goals.flatMap(({ id }) => adviceOn({ ...compose(empty, id, { goal: id }), suggestions: [] }));
  expect(advice).toEqual([]);
});

test('finds the one near-duplicate among 10,000 components that share a phrase', () => {
  const textOf = (seed) => `You must always ${Array.from({ length: 20 }, (_, index) => `w${seed}x${index}`).join(' ')}`;
  const passages = Array.from({ length: 10_000 }, (_, index) => ({
    id: `c${index}`,
    text: () => textOf(index % 9999),
  }));
  const documents = { persona: '', template: '' };
  const advice = adviceOn({ name: 'x', passages, documents, missing: [], suggestions: [], leftOut: [] });
  expect(advice.map(({ message }) => message)).toEqual(['x: c0 and c9999 say nearly the same (100% alike).']);
});
