import * as z from 'zod/mini';
import { UserError } from '../base/errors.js';
import { SIZE_LIMITS } from '../base/limits.js';
import { isGzip, readTarGz } from '../formats/archives/read-tar.js';
import { readZip } from '../formats/archives/read-zip.js';
import type { SiteAddress } from './address.js';
import { sha256 } from './cache.js';
import { admitFiles, assertWithinLimits, type Connection, type Fetched } from './content.js';
import { BadReply, Downloader } from './download.js';

export const INDEX_PATH = '.well-known/agent-skills/index.json';
export const INDEX_SCHEMA = 'https://schemas.agentskills.io/discovery/0.2.0/schema.json';
const MAX_SKILLS = 1000;

const artifactSchema = z.object({ url: z.string(), digest: z.string().check(z.regex(/^sha256:[0-9a-f]{64}$/i)) });
const skillSchema = z.extend(artifactSchema, {
  name: z.string().check(z.regex(/^[a-z0-9][a-z0-9-]{0,63}$/)),
  type: z.enum(['skill-md', 'archive']),
});
const indexSchema = z.object({
  skills: z.array(z.unknown()),
  /** Our own addition: the components and goals that the skills were built from, as one archive. */
  forgent: z.optional(artifactSchema),
});

/** The address may still be that of a git repository. */
export class NoIndex extends UserError {}

/** A site keeps no earlier versions, so this is always what it has now. */
export async function fetchSite({ text, credential }: SiteAddress, connection: Connection): Promise<Fetched> {
  const site = new Downloader(new URL(text), connection, credential);
  const { value: index, url: base } = await site.json(new URL(`${text}/${INDEX_PATH}`), indexSchema).catch((error) => {
    const isAbsent = error instanceof BadReply && error.status < 429;
    throw isAbsent ? new NoIndex(`${text} has no index of skills. ${error.message}`) : error;
  });
  const warnings: string[] = [];
  const skills = (index.forgent ? [] : index.skills).flatMap((entry, at) => {
    const { data, error } = z.safeParse(skillSchema, entry);
    const field = error?.issues[0]?.path.join('.') || 'form';
    if (!data) warnings.push(`Skill ${at + 1} of the index is left out: its ${field} is missing or not valid.`);
    return data ?? [];
  });
  const artifacts = index.forgent ? [{ ...index.forgent, name: '', type: 'archive' }] : skills;
  if (artifacts.length === 0) throw new UserError([`${text} lists no skill with a digest.`, ...warnings].join('\n'));
  if (artifacts.length > MAX_SKILLS) throw new UserError(`${text} lists more than ${MAX_SKILLS} skills.`);

  const files = new Map<string, Buffer>();
  let size = 0;
  for (const { name, type, url, digest } of artifacts) {
    const label = name ? `The skill ${name} of ${text}` : `The library of ${text}`;
    if (!URL.canParse(url, base.href)) throw new UserError(`${label} has an address that cannot be read.`);
    const { bytes } = await site.get(new URL(url, base));
    if (`sha256:${sha256(bytes)}` !== digest.toLowerCase())
      throw new UserError(`${label} does not match its digest in the index.`, "Tell the site's owner.");
    for (const [path, content] of type === 'archive' ? await unpack(bytes, label) : new Map([['SKILL.md', bytes]])) {
      files.set(name ? `skills/${name}/${path}` : path, content);
      size += content.length;
    }
    assertWithinLimits(text, files.size, size);
  }
  const admitted = admitFiles(files, text);
  const revision = sha256(JSON.stringify(artifacts.map(({ name, digest }) => [name, digest]).sort())).slice(0, 12);
  return { revision, files: admitted.files, warnings: [...warnings, ...admitted.warnings] };
}

async function unpack(bytes: Buffer, label: string): Promise<Map<string, Buffer>> {
  return (isGzip(bytes) ? readTarGz : readZip)(bytes, label, SIZE_LIMITS.source);
}
