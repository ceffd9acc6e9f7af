import { chmodSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { changesSomething } from '../../src/disk/plan.js';
import { ALL_HOSTS, project, written } from './support.js';

const GUIDE = 'First line.\n\nMiddle line.\n\nLast line.\n';
const IMAGE = Buffer.from([0x89, 0x50, 0, 0xff, 0x0d, 0x0a]);

const BUNDLE = 'components-library/constraints/own.files';

/** The framework has a constraint of the user's, for which `carry` sets the bundled files. */
async function bundled(given = {}, recipe = {}) {
  const ws = await project(
    { ...given, 'components-library/constraints/own.md': 'Mine.' },
    { ...recipe, constraints: ['own'] },
  );
  const carry = (files) => {
    if (ws.has(BUNDLE)) ws.remove(BUNDLE);
    for (const [path, content] of Object.entries(files)) {
      ws.write(`${BUNDLE}/${path}`, content);
      if (path.endsWith('.sh')) chmodSync(ws.path(`${BUNDLE}/${path}`), 0o755);
    }
  };
  return { ...ws, carry };
}

describe.each([
  ['skill', '.claude/skills/bug'],
  ['agent', '.agents/files/bug'],
  ['rules', '.agents/files/bug'],
  ['team', '.agents/files/bug'],
])("a %s's side files", (form, folder) => {
  test('are written, upgraded and removed with it', async () => {
    const ws = await bundled();
    const before = ws.snapshot();
    ws.carry({
      'references/guide.md': GUIDE,
      'scripts/run.sh': 'echo $1',
      'assets/a.png': IMAGE,
      'see.txt': 'guide.md',
    });
    const plan = await ws.install(form, 'claude');
    expect(Object.values(written(plan)).join().includes(`under \`${folder}/\``)).toBe(form !== 'skill');
    expect([ws.bytes(`${folder}/assets/a.png`), ws.read(`${folder}/scripts/run.sh`)]).toEqual([IMAGE, 'echo $1']);
    expect(statSync(ws.path(`${folder}/scripts/run.sh`)).mode & 0o100).toBe(0o100);
    expect(changesSomething(ws.plan())).toBe(false);
    ws.carry({ 'references/guide.md': 'New.\n' });
    expect(ws.status()).toMatchObject([{ state: 'outdated' }]);
    await ws.install();
    expect([ws.read(`${folder}/references/guide.md`), ws.has(`${folder}/scripts`)]).toEqual(['New.\n', false]);
    expect(ws.status()).toMatchObject([{ state: 'current' }]);
    ws.remove('.forgent/installs');
    ws.carry({});
    await ws.uninstall();
    expect(ws.snapshot()).toEqual(before);
  });
});

describe('a hand edit to a side file', () => {
  const [guide, script] = ['references/guide.md', 'scripts/run.sh'].map((path) => `.agents/skills/bug/${path}`);
  async function installed() {
    const ws = await bundled();
    ws.carry({ 'references/guide.md': GUIDE, 'scripts/run.sh': 'one\ntwo\n' });
    await ws.install();
    return ws;
  }

  test('is merged in Markdown, and converted line ends are none', async () => {
    const ws = await installed();
    ws.edit(script, (text) => text.replaceAll('\n', '\r\n'));
    expect(ws.status()).toMatchObject([{ state: 'current' }]);
    ws.edit(guide, (text) => text.replace('First', 'My'));
    ws.carry({ 'references/guide.md': GUIDE.replace('Last', 'Final') });
    await ws.install();
    expect(ws.read(guide)).toBe('My line.\n\nMiddle line.\n\nFinal line.\n');
    expect(ws.status()).toMatchObject([{ state: 'edited', outdated: false }]);
  });

  test('stops an upgrade of the same script, and an uninstall', async () => {
    const ws = await installed();
    ws.write(script, 'mine\ntwo\n');
    ws.carry({ 'scripts/run.sh': 'one\nthree\n' });
    for (const run of [ws.install, ws.uninstall]) await expect(run()).rejects.toThrow('edited by hand');
    await ws.uninstall({ keepEdits: true });
    expect([ws.read(script), ws.list('.agents/skills/bug')]).toEqual(['mine\ntwo\n', ['scripts']]);
  });

  test("is not needed to protect the user's own file at that path", async () => {
    const ws = await bundled({ [guide]: 'Mine.' });
    ws.carry({ 'references/guide.md': GUIDE });
    await expect(ws.install()).rejects.toThrow('not written by forgent-wizard');
  });

  test('cannot make the list name a file outside its folder', async () => {
    const ws = await installed();
    ws.write('mine.md', GUIDE);
    ws.edit('.agents/skills/bug/.forgent-files', (text) => text.replace('references/guide.md', '../../../mine.md'));
    await ws.uninstall({ force: true });
    expect(ws.read('mine.md')).toBe(GUIDE);
  });
});

describe('code that a host would expand', () => {
  const CODE = `\`\`\`python\n@pytest.fixture\ndef row(db): return db.get("id = $1", f"\${HOME} {{cwd}} !{x}", calls[0](db))\n\`\`\``;

  test.each(['skill', 'agent', 'rules', 'team'])('reaches every host of a %s as it was written', async (form) => {
    const ws = await project({}, { context: `${CODE}\n\n~~~\n@Test\n~~~` });
    const plan = ws.plan(form, ALL_HOSTS.join());
    const files = written(plan);
    const texts = Object.entries(files).filter(([, text]) => text.includes('## The project'));
    expect(texts.length).toBeGreaterThan(0);
    for (const [path, text] of texts) {
      const [, named] = /\(code 1 in `(.*?)`\)/.exec(text) ?? [];
      const holder = named ? files[path.endsWith('SKILL.md') ? path.replace('SKILL.md', named) : named] : text;
      expect(holder, path).toContain(CODE);
    }
    expect(plan.warnings.join()).not.toContain('with a space');
  });

  test('goes with an exported skill, beside its other files', async () => {
    const ws = await bundled({}, { context: CODE });
    ws.carry({ 'references/code.md': 'Theirs.' });
    ws.write('out/bug/scripts/old.sh', '');
    const { stderr } = await ws.ok('export', 'bug', '--format', 'skill', '--out', 'out');
    expect(stderr).toContain('does not include out/bug/scripts/old.sh.');
    expect(ws.read('out/bug/SKILL.md')).toContain('(code 1 in `references/code-2.md`)');
    expect(ws.read('out/bug/references/code-2.md')).toContain(CODE);
    expect(ws.read('out/bug/references/code.md')).toBe('Theirs.');
  });
});
