import * as z from 'zod/mini';
import { UserError } from '../base/errors.js';
import { SIZE_LIMITS } from '../base/limits.js';
import { oneLine } from '../base/words.js';
import { isZip, readZip } from '../formats/archives/read-zip.js';
import { shellQuote } from '../system/shell-quote.js';
import { gitAddress, type RegistryAddress } from './address.js';
import { sha256 } from './cache.js';
import { admitFiles, type Connection, type Fetched } from './content.js';
import { BadReply, Downloader, readReply } from './download.js';
import { fetchGit } from './git.js';

const DEFAULT_REGISTRY = 'https://clawhub.ai';
const MAX_HITS = 20;
const COMMIT = /^[0-9a-f]{40}$/;
/** What the registry adds to an archive, which is no part of the skill. */
const REGISTRY_FILE = '_meta.json';

const text = z.nullish(z.string());
const flag = z.nullish(z.boolean());
const searchSchema = z.object({
  results: z.array(z.object({ slug: text, displayName: text, summary: text, version: text, ownerHandle: text })),
});
const skillSchema = z.object({
  skill: z.nullable(z.object({})),
  latestVersion: z.nullish(z.object({ version: z.string().check(z.regex(/^\w[\w.+-]{0,127}$/)) })),
  owner: z.nullish(z.object({ handle: text })),
  moderation: z.nullish(z.object({ isMalwareBlocked: flag, isSuspicious: flag, verdict: text, summary: text })),
});
const versionSchema = z.object({
  version: z.nullish(
    z.object({
      files: z.nullish(z.array(z.object({ path: z.string(), sha256: text }))),
      security: z.nullish(z.object({ status: text })),
    }),
  ),
});
const handoffSchema = z.object({
  repo: z.string().check(z.regex(/^\w[\w.-]*\/[\w.-]+$/)),
  commit: z.string().check(z.regex(COMMIT)),
  path: text,
  contentHash: text,
});

export interface RemoteHit {
  /** What `library add` takes. */
  readonly id: string;
  readonly slug: string;
  readonly owner: string | null;
  readonly title: string;
  readonly version: string | null;
  readonly description: string;
}

type Query = Readonly<Record<string, string | null | undefined>>;

/** Only the environment names the registry: a file in a cloned repository cannot. */
function openRegistry(connection: Connection): { client: Downloader; at(path: string, query: Query): URL } {
  const written = connection.env.CLAWHUB_REGISTRY?.trim() || DEFAULT_REGISTRY;
  if (!/^https?:\/\//i.test(written) || !URL.canParse(written))
    throw new UserError('CLAWHUB_REGISTRY is not an http or https address.', `Unset it to use ${DEFAULT_REGISTRY}.`);
  const home = new URL(written);
  const base = home.origin + home.pathname.replace(/\/*(api\/v1\/*)?$/, '');
  return {
    client: new Downloader(home, connection, home.username ? `${home.username}:${home.password}` : undefined),
    at(path, query) {
      const url = new URL(`${base}/api/v1/${path}`);
      for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value);
      return url;
    },
  };
}

export async function searchRegistry(words: string, connection: Connection): Promise<RemoteHit[]> {
  const { client, at } = openRegistry(connection);
  const { value } = await client.json(at('search', { q: words, limit: String(MAX_HITS) }), searchSchema);
  return value.results.flatMap(({ slug, ownerHandle: owner = null, displayName, version = null, summary }) => {
    const id = `clawhub:${owner ? `${owner}/` : ''}${slug}`;
    // People paste the id into a shell.
    if (!slug || !/^[\w:./-]+$/.test(id)) return [];
    return { id, slug, owner, title: oneLine(displayName ?? slug), version, description: oneLine(summary ?? '') };
  });
}

/** The skill at `revision`, or else at the address's version, or the latest. */
export async function fetchRegistry(
  address: RegistryAddress,
  connection: Connection,
  revision?: string,
): Promise<Fetched> {
  const { slug, text: label } = address;
  const { client, at } = openRegistry(connection);
  const { value: about } = await client.json(at(`skills/${slug}`, { ownerHandle: address.owner }), skillSchema);
  const { moderation } = about;
  const reason = moderation?.summary ? `: "${oneLine(moderation.summary)}"` : '.';
  const malware = new UserError(`The registry has flagged ${label} as malware${reason}`, 'It cannot be fetched.');
  if (moderation?.isMalwareBlocked || moderation?.verdict === 'malicious') throw malware;
  if (!about.skill) throw new UserError(`The registry has no skill ${label}.`, 'See: forgent-wizard search --remote');

  const ownerHandle = address.owner ?? about.owner?.handle;
  const commit = revision && COMMIT.test(revision) ? revision : undefined;
  const version = commit ? undefined : (revision ?? address.version ?? about.latestVersion?.version);
  const details = version
    ? await client.json(at(`skills/${slug}/versions/${version}`, { ownerHandle }), versionSchema).then(
        ({ value }) => value.version,
        // The download tells an unknown version from a registry that has no such page.
        (error) => (error instanceof BadReply && error.status === 404 ? undefined : Promise.reject(error)),
      )
    : undefined;
  if (details?.security?.status === 'malicious') throw malware;
  const isSuspicious = moderation?.isSuspicious || details?.security?.status === 'suspicious';
  const suspicion = isSuspicious ? `The registry has flagged ${label} as suspicious${reason}` : undefined;

  const reply = await client.get(at('download', { slug, ownerHandle, version }));
  if (!isZip(reply.bytes)) {
    const handoff = readReply(reply, handoffSchema);
    const repository = gitAddress(`https://github.com/${handoff.repo}.git`, '', handoff.path ?? '');
    const wanted = commit ?? handoff.commit;
    // The digest is of the commit that the registry has now. An earlier one is held to the lock file.
    const digest = wanted === handoff.commit && handoff.contentHash?.toLowerCase().replace(/^sha256:/, '');
    const check = (files: ReadonlyMap<string, Buffer>): void => {
      if (folderDigest(files, repository.folder) === digest) return;
      const way = gitAddress(repository.url, wanted, repository.folder).text;
      const hint = `Nothing was changed. To read what the repository has, run: forgent-wizard library add ${shellQuote(way)}`;
      throw new UserError(`${label} does not match the registry's digest.`, hint);
    };
    return { ...(await fetchGit(repository, connection, wanted, digest ? check : undefined)), suspicion };
  }
  if (!version) throw new UserError(`The registry names no version of ${label}.`, `Give one: ${label}@VERSION`);
  const files = await readZip(reply.bytes, label, SIZE_LIMITS.source);
  const digests = new Map(details?.files?.flatMap(({ path, sha256: sum }) => (sum ? [[path, sum]] : [])));
  for (const all of [files, digests]) all.delete(REGISTRY_FILE);
  for (const path of digests.size > 0 ? new Set([...digests.keys(), ...files.keys()]) : []) {
    const bytes = files.get(path);
    if (!bytes || sha256(bytes) !== digests.get(path)?.toLowerCase())
      throw new UserError(`${path} of ${label} does not match the registry's digests.`, 'Nothing was changed.');
  }
  return { revision: version, suspicion, ...admitFiles(files, label) };
}

/** ClawHub's `contentHash`. For a skill at the top of its repository, it covers no subfolder. */
function folderDigest(files: ReadonlyMap<string, Buffer>, folder: string): string {
  const lines = [...files]
    .filter(([path]) => folder !== '' || !path.includes('/'))
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([path, bytes]) => [path, bytes.length, sha256(bytes)].join('\0'));
  return sha256(lines.join('\n'));
}
