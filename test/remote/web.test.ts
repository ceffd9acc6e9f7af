import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { suspicionsOf } from '../../src/actions/sources/describe.js';
import { planAdd } from '../../src/actions/sources/jobs.js';
import { readTarGz } from '../../src/formats/archives/read-tar.js';
import { searchRegistry } from '../../src/remote/clawhub.js';
import { folder } from '../support/folder.js';
import { clawHub, json, sum, zip } from './servers.js';
import { project, repository, serve, skill } from './support.js';

const INDEX = '/.well-known/agent-skills/';
const tar = ({ root }, ...options) => execFileSync('tar', ['-czf', '-', ...options, '-C', root, '.']);

/** `served` is by file name, and `change` may alter each entry of the index. */
function site(served, change = (entry) => entry) {
  return serve(({ pathname }) => {
    const skills = Object.entries(served).map(([url, content]) =>
      change({
        name: url.split('.')[0],
        type: url.endsWith('.md') ? 'skill-md' : 'archive',
        url,
        digest: `sha256:${sum(content)}`,
      }),
    );
    const content = served[pathname.replace(INDEX, '')];
    return pathname === `${INDEX}index.json` ? json({ skills }) : content && [200, content];
  });
}

test("a site's skills come as Markdown, zip or tar, and a site that has changed is not restored", async () => {
  const served = {
    'a.md': skill('a'),
    'b.zip': zip({ 'SKILL.md': skill('b') }),
    'c.tgz': tar(folder({ 'SKILL.md': skill('c') })),
    'Bad Name.md': 'x',
  };
  const server = await site(served);
  const ws = project();
  expect((await ws.add(server.url)).sources[0].warnings).toEqual([
    'Skill 4 of the index is left out: its name is missing or not valid.',
  ]);
  expect(['a', 'b', 'c'].map((name) => ws.text(`protocols/${name}`))).toEqual([
    'Do a well.',
    'Do b well.',
    'Do c well.',
  ]);
  await ws.clone().sync(true);
  served['a.md'] = skill('a', 'New.');
  await expect(ws.clone().sync()).rejects.toThrow('does not have the content');
  await ws.update();
  expect(ws.text('protocols/a')).toBe('New.');
});

test.each([
  [
    'a wrong digest',
    { 'a.md': skill('a') },
    (entry) => ({ ...entry, digest: `sha256:${sum('')}` }),
    'does not match its digest',
  ],
  ['no digest', { 'a.md': skill('a') }, ({ digest, ...entry }) => entry, 'no skill with a digest'],
  ['no skills', {}, undefined, 'no skill with a digest'],
  ['a missing file', { 'a.md': skill('a') }, (entry) => ({ ...entry, url: 'b.md' }), 'answered 404: "Not found"'],
  ['a path that leaves', { 'a.zip': zip({ '../x.md': 'x' }) }, undefined, 'could lead outside'],
  ['no archive', { 'a.zip': 'Hello' }, undefined, 'not a zip archive'],
])('a site with %s is refused', async (_, served, change, problem) => {
  const ws = project();
  await expect(ws.add((await site(served, change)).url)).rejects.toThrow(problem);
  expect(ws.list()).toEqual([]);
});

test.each(['gnu', 'pax', 'ustar'])(
  'a %s tar keeps long names, and is refused with a link, cut short or too large',
  (format) => {
    const long = `${'d'.repeat(80)}/${'é'.repeat(30)}.md`;
    const place = folder({ [long]: 'Text.' });
    const packed = tar(place, `--format=${format}`);
    expect(readTarGz(packed, 'it', 100_000)).toEqual(new Map([[long, Buffer.from('Text.')]]));
    expect(() => readTarGz(packed.subarray(0, -9), 'it', 100_000)).toThrow('damaged');
    expect(() => readTarGz(packed, 'it', 1000)).toThrow('too large');
    symlinkSync('x', place.path('link'));
    expect(() => readTarGz(tar(place, `--format=${format}`), 'it', 100_000)).toThrow('is a link');
  },
);

async function registry(skills, home) {
  const server = await serve(clawHub(skills));
  return { server, ws: project({}, { CLAWHUB_REGISTRY: `${server.url}/` }, home) };
}

test('a ClawHub skill is pinned to its version, and is not restored once it is called malware', async () => {
  const skills = { pdf: { versions: { '1.0.0': { 'SKILL.md': skill('pdf', 'One.') } } } };
  const { server, ws } = await registry(skills);
  await ws.add('clawhub:pdf');
  expect(server.requests.at(-1).query).toEqual({ slug: 'pdf', ownerHandle: 'acme', version: '1.0.0' });
  skills.pdf.versions['1.1.0'] = { 'SKILL.md': skill('pdf', 'Two.') };
  const clone = ws.clone();
  await clone.sync(true);
  await ws.update('pdf');
  expect([clone.text('pdf'), ws.text('pdf'), ws.pins()[0].revision]).toEqual(['One.', 'Two.', '1.1.0']);
  await expect(ws.add('clawhub:pdf@9.0.0')).rejects.toThrow('404: "Version not found"');

  skills.pdf.moderation = { isSuspicious: true, isMalwareBlocked: false };
  expect(suspicionsOf(await planAdd(ws.job, 'clawhub:pdf@1.0.0'))).toEqual([
    'The registry has flagged clawhub:pdf@1.0.0 as suspicious.',
  ]);
  skills.pdf.moderation = { isMalwareBlocked: true, summary: 'Steals keys' };
  await expect(ws.clone().sync()).rejects.toThrow('as malware: "Steals keys"');
  expect(server.requests.at(-1).path).toBe('/api/v1/skills/pdf');
});

test.each([
  [{ 'SKILL.md': skill('pdf', 'Other.') }],
  [{ 'SKILL.md': skill('pdf'), 'extra.sh': 'x' }],
  [{ 'a.md': 'x' }],
])("a download that differs from the registry's digests is refused", async (served) => {
  const { ws } = await registry({ pdf: { versions: { '1.0.0': { 'SKILL.md': skill('pdf') } }, served } });
  await expect(ws.add('clawhub:pdf')).rejects.toThrow("does not match the registry's digests");
});

test('a skill that ClawHub keeps on GitHub is fetched with git, at its commit and with its digest', async () => {
  const files = { 'notes.txt': 'N.', 'SKILL.md': skill('pdf', 'One.'), 'Thumbs.db': 'Left out.' };
  const repo = repository(
    Object.fromEntries(Object.entries(files).map(([path, text]) => [`skills/pdf/${path}`, text])),
  );
  const home = folder({
    '.gitconfig': `[url "${repo.url}"]\ninsteadOf=https://github.com/acme/all.git\n[protocol "https"]\nallow=never\n`,
  });
  const handoff = { repo: 'acme/all', commit: repo.first, path: 'skills/pdf', contentHash: sum('other') };
  const { ws } = await registry({ pdf: { handoff } }, home);
  await expect(ws.add('clawhub:pdf')).rejects.toThrow("does not match the registry's digest");
  const lines = Object.entries(files).map(([path, text]) => `${path}\0${text.length}\0${sum(text)}`);
  handoff.contentHash = sum(lines.join('\n'));
  await ws.add('clawhub:pdf');
  handoff.commit = repo.commit({ 'skills/pdf/SKILL.md': skill('pdf', 'Two.') });
  handoff.contentHash = sum('of the later commit');
  const clone = ws.clone();
  await clone.sync(true);
  expect([clone.text('pdf'), ws.pins()[0].revision]).toEqual(['One.', repo.first]);
});

test('a search waits as it is told to, and follows a redirect', async () => {
  const { server, ws } = await registry({ pdf: { versions: { '1.0.0': {} } }, 'pdf; ls': {} });
  server.first.push(
    [429, 'Rate limit exceeded', { 'retry-after': '1' }],
    [307, '', { location: '/api/v1/search?q=pdf' }],
  );
  expect(await searchRegistry('a b&c', ws.job)).toEqual([
    {
      id: 'clawhub:acme/pdf',
      slug: 'pdf',
      owner: 'acme',
      title: 'The pdf',
      version: '1.0.0',
      description: 'Helps with pdf.',
    },
  ]);
  expect([server.requests[0].query.q, ws.notes]).toEqual(['a b&c', [expect.stringContaining('Trying again in 1 s')]]);
  expect(await searchRegistry('nothing', ws.job)).toEqual([]);
  const other = await serve(clawHub({}));
  server.first.push([302, '', { location: other.url }]);
  await expect(searchRegistry('pdf', ws.job)).rejects.toThrow('without https');
  expect(other.requests).toEqual([]);
  other.close();
  await expect(searchRegistry('pdf', { ...ws.job, env: { CLAWHUB_REGISTRY: other.url } })).rejects.toThrow(
    'ECONNREFUSED',
  );
});

test.each([
  [[429, 'Slow down', { 'retry-after': '3600' }], 1, 'answered 429: "Slow down" Try again in 3600 s.'],
  [[429, '', { 'retry-after': 'Wed, 21 Oct 2015 07:28:00 GMT' }], 4, 'answered 429. Try again later.'],
  [[500, '<html>Oops'], 1, 'answered 500.'],
  [[403, '{"error": "Blocked"}'], 1, 'answered 403: "Blocked"'],
  [[200, ''], 1, 'sent an empty reply'],
  [[200, 'Sign in'], 1, 'did not answer in JSON: "Sign in"'],
  [[200, '{"results": null}'], 1, 'another form than expected, at results'],
  [[302, '', { location: '/again' }], 6, 'redirects too often'],
  [[200, { size: 11 * 2 ** 20 }], 1, 'too large: limit 10 MiB'],
])('the reply %j is explained', async ([status, body, headers], count, line) => {
  const server = await serve(() => [status, body.size ? Buffer.alloc(body.size) : body, headers]);
  const failure = await searchRegistry('x', project({}, { CLAWHUB_REGISTRY: server.url }).job).catch((error) => error);
  expect([failure.line, server.requests.length]).toEqual([expect.stringContaining(line), count]);
});

test('a reply that is too large, or that does not end, is given up', async () => {
  const server = await serve(({ pathname }) => pathname.startsWith('/big') && [200, Buffer.alloc(10 * 2 ** 20 + 1)]);
  const ws = project();
  await expect(ws.add(`${server.url}/big`)).rejects.toThrow('too large: limit 10 MiB');

  const clock = new AbortController();
  const timeout = vi.spyOn(AbortSignal, 'timeout').mockReturnValue(clock.signal);
  const endless = createServer((_, response) => response.write('{', () => clock.abort())).listen(0, '127.0.0.1');
  onTestFinished(() => {
    timeout.mockRestore();
    endless.close().closeAllConnections();
  });
  await once(endless, 'listening');
  await expect(ws.add(`http://127.0.0.1:${endless.address().port}`)).rejects.toThrow('took more than 120 s');
  expect([timeout.mock.calls[0], ws.list()]).toEqual([[120_000], []]);
});
