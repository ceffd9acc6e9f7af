// v1-built-in/ is what 0.1.0 built and installed from its own library. Never regenerate it.
import { cpSync } from 'node:fs';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { readStatus } from '../../src/install/state/status.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';

const [PERSONA, TEMPLATE] = ['00_PERSONA.md', '01_PROMPT_TEMPLATE.md'].map((name) => `output/bug/${name}`);
const TOML = '.codex/agents/rev.toml';

function released() {
  const ws = workspace();
  cpSync(new URL('v1-built-in', import.meta.url), ws.root, { recursive: true });
  return ws;
}

const sectionOf = (text, heading) => text.split(/^(?=#)/m).find((section) => section.startsWith(heading));

test('hand edits survive the new library, each in its section, and no old text comes along', async () => {
  const plain = released();
  await plain.ok('refresh');
  expect(plain.has('.forgent/backups')).toBe(false);
  expect(plain.read('.forgent/.gitignore')).toContain('/backups/');

  const ws = released();
  const edits = [
    [PERSONA, '## Who you are', /^- \*\*Look for.*/m, '$&\n- Check the feature flags. MINE'],
    [PERSONA, '## Who you are', /^- \*\*Check the dull.*/m, '- **Check the dull suspects.** A stale layer. MINE'],
    [PERSONA, '## House rules', '## Before we start', '## House rules\n\nNever touch billing. MINE\n\n$&'],
    [TEMPLATE, '## Protocol', /^6\. .*/m, '$&\n7. Open a ticket. MINE'],
    [TEMPLATE, '### No magic', '## Done when', 'Ports may be literals. MINE\n\n$&'],
    [TEMPLATE, '## The request', /^\*\*Symptom:.*/m, '**Symptom:** a 502 MINE'],
    ['AGENTS.md', '## Done when', /^- The steps that.*/m, '$&\n- CI is green. MINE'],
    [TOML, '## Ours', /^"""$/m, '\n## Ours\n\nAsk Kim. MINE\n$&'],
  ];
  for (const [path, , from, to] of edits) ws.edit(path, (text) => text.replace(from, to));
  ws.edit(TEMPLATE, (text) => text.replace(sectionOf(text, '### Complete code'), ''));
  const before = Object.fromEntries(edits.map(([path]) => [path, ws.read(path)]));

  const stopped = await ws.run('refresh', 'bug');
  expect(stopped).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/line 12\n +yours: - Check the.*--keep-edits/s),
  });
  for (const [path, text] of Object.entries(before)) expect(ws.read(path)).toBe(text);

  const results = (await ws.ok('refresh', '--keep-edits', '--json')).json();
  for (const [path, heading, , to] of edits) {
    const line = /^.*MINE/m.exec(to)[0];
    expect(sectionOf(ws.read(path), heading)).toContain(line);
    expect(ws.read(path).split(line)).toHaveLength(2);
  }
  const linesOf = (text) =>
    text.split('\n').filter((line) => line !== '' && !/MINE|## (House rules|Ours|The request)/.test(line));
  const withoutDeleted = plain.template('bug').replace(sectionOf(plain.template('bug'), '### Complete code'), '');
  expect(linesOf(ws.persona('bug'))).toEqual(linesOf(plain.persona('bug')));
  expect(linesOf(ws.template('bug'))).toEqual(linesOf(withoutDeleted).filter((line) => !line.startsWith('**Symptom')));
  expect(linesOf(ws.read(TOML))).toEqual(linesOf(plain.read(TOML)));
  expect(
    linesOf(ws.read('AGENTS.md'))
      .slice(1)
      .filter((line) => !plain.read('AGENTS.md').includes(line)),
  ).toEqual([]);
  expect(parse(ws.read(TOML)).developer_instructions).toContain('Ask Kim.');

  const backups = results.flatMap((result) => [result, ...result.installs].flatMap((step) => step.backups));
  expect(backups.map(ws.read)).toEqual(Object.values(before));
  await ws.ok('status', '--check');
});

test.each([
  ['a formatter', /^- /gm, '* ', true, false],
  ['a formatter', /^- /gm, '* ', false, true],
  ['an edit to inline code', 'SESSION_TIMEOUT', 'SESSION*TIMEOUT', true, true],
  ['an edit to inline code', 'SESSION_TIMEOUT', 'SESSION*TIMEOUT', false, true],
  ['an indent', '- Rival', '  - Rival', true, true],
])('under a marker of 0.1.0, %s (%s to %s, record: %s) reads as edited: %s', (_, from, to, hasRecord, isEdited) => {
  const ws = released();
  ws.edit('AGENTS.md', (text) => text.replace(from, to));
  if (!hasRecord) ws.remove('.forgent/installs');
  expect(readStatus(openWorkspace(ws.root))[0].state === 'edited').toBe(isEdited);
});

test("with no record, 0.1.0's marker still sees through a formatter where no code is in doubt", () => {
  const ws = workspace();
  cpSync(new URL('v1', import.meta.url), ws.root, { recursive: true });
  ws.edit('AGENTS.md', (text) => text.replace(/^- /gm, '* '));
  ws.remove('.forgent/installs');
  expect(ws.read('AGENTS.md')).toContain('\n* ');
  expect(readStatus(openWorkspace(ws.root))[0].state).not.toBe('edited');
});
