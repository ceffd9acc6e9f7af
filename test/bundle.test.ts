import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import semver from 'semver';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';
import { packagesOnDemand } from '../scripts/bundle/inputs.js';
import { ALL_NARROW } from '../scripts/bundle/narrow.js';
import { QuickSegmenter } from '../scripts/bundle/quick-segmenter.js';
import { parseComponent } from '../src/library/component.js';
import { parseBuiltInGoalMap, parseGoalMap } from '../src/library/goal-map.js';
import { openWorkspace } from '../src/workspace/workspace.js';
import { start, workspace } from './support/cli.js';
import { folder } from './support/folder.js';
import { terminal } from './support/pty.js';

const USER_CACHES = '.cache/forgent-wizard/code';
const BUILD = ['build', 'x', '--goal', '1'];
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** A workspace that runs a copy of the package, which has no node_modules and may be harmed. */
function withCopy(files, env) {
  const [copy, ws] = [folder(), workspace(files, env)];
  for (const name of ['dist', 'components-library', 'goal_map.json', 'package.json'])
    cpSync(name, copy.path(name), { recursive: true });
  async function ok(...args) {
    const result = await start(process.execPath, [copy.path('dist/main.cjs'), ...args], { cwd: ws.root, env: ws.env })
      .done;
    expect(result).toMatchObject({ code: 0 });
    return result;
  }
  return { ...ws, copy, ok };
}

test('build and install load no package that is on demand', async () => {
  const spy = `const fs = require('node:fs'), read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => (console.error(String(path)), read(path, ...rest));`;
  const ws = workspace({ 'spy.cjs': spy }, { NODE_OPTIONS: '--require ./spy.cjs' });
  const install = (form) => ['install', 'x', '--as', form, '--host', 'copilot,claude,cursor,gemini,codex', '--yes'];
  for (const args of [
    [...BUILD, '--constraint', 'absent'],
    [...BUILD, '--without', 'absent'],
    install('rules'),
    install('skill'),
  ]) {
    const { stderr } = await ws.ok(...args);
    expect(stderr).toContain('everyday.cjs');
    expect(stderr).not.toMatch(/on-demand|ui\.cjs/);
  }
});

test('every package that is on demand loads without node_modules', () => {
  const { copy } = withCopy();
  expect(copy.list('dist/on-demand')).toEqual(expect.arrayContaining(['iconv-lite.cjs', 'picomatch.cjs']));
  const files = copy.list('dist/on-demand').filter((name) => name.endsWith('.cjs'));
  const loads = files.map((name) => `require('./dist/on-demand/${name}');`);
  execFileSync(process.execPath, ['-e', loads.join('')], { cwd: copy.root, env: {} });
});

describe('the code cache', () => {
  test('the shipped one is accepted, so none is written', async () => {
    const ws = withCopy({ 'notes.txt': Buffer.from('Caf\xe9', 'latin1') });
    await ws.ok(...BUILD, '--context', 'notes.txt');
    expect(ws.persona('x')).toContain('Café');
    await ws.ok('list', 'goals');
    expect(ws.home.list()).toEqual([]);
  });

  // These four bytes are V8's hash of its own version.
  const asFromAnotherV8 = (copy) => copy.write('dist/build.cache', copy.bytes('dist/build.cache').fill(0, 4, 8));

  test.each([
    ['turned down by V8', asFromAnotherV8],
    ['absent', (copy) => copy.remove('dist/build.cache')],
  ])("when the shipped one is %s, the first run makes the user's, and the second takes it", async (_, harm) => {
    const ws = withCopy();
    harm(ws.copy);
    await ws.ok(...BUILD, '--dry-run');
    expect(ws.home.list()).toEqual([]);
    const inodes = () => ws.home.list(USER_CACHES).map((name) => statSync(ws.home.path(`${USER_CACHES}/${name}`)).ino);
    await ws.ok(...BUILD);
    const made = inodes();
    await ws.ok(...BUILD);
    expect([made.length, inodes()]).toEqual([1, made]);
  });

  test('another release of Node gets its own, although its V8 would accept the shipped one', async () => {
    const other = "Object.defineProperty(process.versions, 'node', { value: '20.17.99' });";
    const ws = workspace({ 'other.cjs': other }, { NODE_OPTIONS: '--require ./other.cjs' });
    await ws.ok(...BUILD);
    expect(ws.home.list(USER_CACHES)).toEqual(['node20-build']);
  });

  test('the wizard saves its own however it is left, and the next start takes them', async () => {
    const ws = workspace();
    const inodes = () => ws.home.list(USER_CACHES).map((name) => statSync(ws.home.path(`${USER_CACHES}/${name}`)).ino);
    await ws.run();
    expect(ws.home.list()).toEqual([]);
    const openAndLeave = async () => {
      const wizard = terminal(ws);
      await wizard.see('help with?');
      wizard.type('\x03');
      await wizard.exit;
    };
    await openAndLeave();
    expect(ws.home.list(USER_CACHES).map((name) => name.replace(/^node\d+-/, ''))).toEqual(['ui', 'wizard']);
    const made = inodes();
    await openAndLeave();
    expect(inodes()).toEqual(made);
  });

  test('a cache folder that cannot be written is no error', async () => {
    const ws = withCopy();
    asFromAnotherV8(ws.copy);
    ws.home.write('.cache', 'A file.');
    expect((await ws.ok(...BUILD)).stderr).not.toContain('cache');
  });

  test("an edit of the same length runs, in spite of the shipped cache and of the user's", async () => {
    const ws = withCopy();
    for (const [from, to] of [
      ['00_PERSONA.md', '00_PERSONB.md'],
      ['00_PERSONB.md', '00_PERSONC.md'],
    ]) {
      ws.copy.edit('dist/everyday.cjs', (code) => code.replaceAll(from, to));
      await ws.ok(...BUILD);
      expect(ws.list('output/x')).toContain(to);
      expect(ws.home.list(USER_CACHES)).toHaveLength(1);
      ws.remove('output');
      ws.remove('.forgent');
    }
  });
});

describe('the built-in goals and components', () => {
  test('come back from their saved form as parsing gives them', () => {
    const { root } = folder();
    const twice = (load) => [load(), load()][1];
    const { components } = twice(() => openWorkspace(root).library.loadAll());
    expect(components.length).toBeGreaterThan(50);
    for (const component of components) {
      const { id, kind, name, path, library, layer } = component;
      expect(component).toEqual(parseComponent({ id, kind, name, path, library, layer }, readFileSync(path, 'utf8')));
    }
    const file = [readFileSync('goal_map.json', 'utf8'), resolve('goal_map.json'), 'goal_map.json'];
    const [saved, parsed] = [twice(() => parseBuiltInGoalMap(...file)), parseGoalMap(...file)];
    const withAnswers = (map) =>
      Object.entries(map).map(([key, value]) => [
        key,
        typeof value === 'function' ? map.goals.map((goal) => value(goal)) : value,
      ]);
    expect(Object.fromEntries(withAnswers(saved))).toEqual(Object.fromEntries(withAnswers(parsed)));
  });

  test('are taken as they were parsed ahead, until their files are edited', async () => {
    const ws = withCopy();
    const [{ id, description, persona }] = openWorkspace(ws.root).goalMap().goals;
    const built = async () => (await ws.ok(...BUILD)) && ws.persona('x') + (await ws.ok('list', 'goals')).stdout;
    ws.copy.edit('dist/built-in.txt', (saved) =>
      saved.replaceAll('"instruction":"', '"instruction":"Saved part. ').replace(`"id":"${id}"`, '"id":"SAVED_GOAL"'),
    );
    expect(await built()).toMatch(/Saved part\..*SAVED_GOAL/s);

    ws.remove('output');
    const { path } = openWorkspace(ws.root).library.require(`personas/${persona[0].replace('personas/', '')}`);
    ws.copy.edit(path.slice(resolve().length), (text) => `Edited part.\n${text.split('\n---\n').at(-1)}`);
    ws.copy.edit('goal_map.json', (text) => text.replace(description, 'Edited goal.'));
    expect(await built()).toMatch(/Edited part\..*Edited goal\./s);
  });
});

describe('the package', () => {
  const manifest = readJson('package.json');
  const notices = () => readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8').split(/^=+\n/m).slice(1);

  test('depends on nothing, and has the licence of what it bundles', () => {
    expect(manifest.dependencies).toBeUndefined();
    for (const name of ['ink', 'react', 'openai', 'zod', ...packagesOnDemand()]) {
      expect(
        notices().find((notice) => notice.startsWith(`${name}@`)),
        name,
      ).toMatch(/copyright|licen[cs]e/i);
    }
  });

  test('asks for a Node that every bundled package supports', () => {
    const bundled = notices().map((notice) => notice.split(/\s/)[0]);
    const ranges = Object.entries(readJson('package-lock.json').packages)
      .filter(([path, { version }]) => bundled.includes(`${path.split('node_modules/').at(-1)}@${version}`))
      .flatMap(([, { engines }]) => engines?.node ?? []);
    expect(ranges.length).toBeGreaterThan(10);
    expect(ranges.filter((range) => !semver.subset(manifest.engines.node, range))).toEqual([]);
  });

  test('npm run dev runs the source, in the folder where it was typed', async () => {
    const ws = workspace();
    const env = { ...ws.env, INIT_CWD: ws.root };
    expect(await start(process.execPath, ['scripts/dev.js', ...BUILD], { env }).done).toMatchObject({ code: 0 });
    await ws.ok('build', 'x', '--check');
  });
});

test('every character that the quick path takes for narrow is so', () => {
  const narrow = Array.from({ length: 0x3000 }, (_, code) => String.fromCharCode(code)).filter((one) =>
    ALL_NARROW.test(one),
  );
  expect(narrow.length).toBeGreaterThan(500);
  expect(narrow.filter((one) => stringWidth(one) !== 1)).toEqual([]);
  const graphemes = (segmenter, text) => {
    const segments = segmenter.segment(text);
    return [...segments, segments.containing(1)].map(({ segment, index }) => [segment, index]);
  };
  for (const text of [`\x1b[2m${narrow.map((one) => one + one).join('')}\x1b[22m`, 'e\u0301 👩‍💻 🇯🇵\r\n'])
    expect(graphemes(new QuickSegmenter(), text)).toEqual(graphemes(new Intl.Segmenter(), text));
});
