// Stand-ins for a static host and for ClawHub, on loopback.
import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { zipSync } from 'fflate';

export const sum = (content) => createHash('sha256').update(content).digest('hex');
export const zip = (files) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]))));
export const json = (value) => [200, JSON.stringify(value), { 'content-type': 'application/json' }];

/** `answer` gives a status, a body and headers. A reply in `first` goes before it, once. */
export async function listen(answer) {
  const requests = [];
  const first = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://stand-in');
    requests.push({ path: url.pathname, query: Object.fromEntries(url.searchParams), headers: request.headers });
    const [status, body = '', headers = {}] = first.shift() ?? answer(url) ?? [404, 'Not found'];
    response.writeHead(status, { 'content-type': 'text/plain', ...headers }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => void server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, requests, first, close };
}

/** `skills` holds, by slug: `versions`, each with its files, and maybe `moderation`, `handoff` or other `served` files. */
export function clawHub(skills) {
  return ({ pathname, searchParams }) => {
    const [, route, named, , asked] = pathname.replace('/api/v1', '').split('/');
    const latest = (slug) => Object.keys(skills[slug].versions ?? {}).at(-1);
    const about = (slug) => ({ slug, displayName: `The ${slug}`, summary: `Helps with\n${slug}.` });
    if (route === 'search') {
      const slugs = Object.keys(skills).filter((slug) => slug.includes(searchParams.get('q')));
      return json({
        results: slugs.map((slug) => ({ ...about(slug), version: latest(slug), ownerHandle: 'acme', score: 1 })),
      });
    }
    const slug = named ?? searchParams.get('slug');
    if (!skills[slug]) return [404, 'Skill not found'];
    const { versions = {}, moderation = null, handoff, served } = skills[slug];
    const version = asked ?? searchParams.get('version') ?? latest(slug);
    const entry = version ? { version, createdAt: 0, changelog: '' } : null;
    if (route === 'skills' && !asked) {
      const skill = { ...about(slug), tags: {}, stats: {}, createdAt: 0, updatedAt: 0 };
      return json({ skill, latestVersion: entry, owner: { handle: 'acme' }, moderation });
    }
    if (handoff) return json({ sourceRef: 'public-github', ...handoff });
    if (!versions[version]) return [404, 'Version not found'];
    if (route === 'download')
      return [200, zip({ ...(served ?? versions[version]), '_meta.json': String(Math.random()) })];
    const files = Object.entries(versions[version]).map(([path, text]) => ({ path, sha256: sum(text) }));
    return json({ skill: about(slug), version: { ...entry, files } });
  };
}
