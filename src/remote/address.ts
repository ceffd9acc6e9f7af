import { UsageError } from '../base/errors.js';

interface Common {
  /** As forgent.yaml and forgent.lock have it, and as it is printed. It never holds a credential. */
  readonly text: string;
  /** `text` without the ref or version. */
  readonly location: string;
  /** What the source is called unless the user names it. */
  readonly name: string;
  /** The `user:password` that was typed into the URL, still percent-encoded. */
  readonly credential?: string | undefined;
}

export interface GitAddress extends Common {
  readonly kind: 'git';
  /** A URL, `host:path`, or a path from the workspace. */
  readonly url: string;
  readonly ref: string | undefined;
  /** Empty for the whole repository. */
  readonly folder: string;
}

export interface SiteAddress extends Common {
  readonly kind: 'site';
}

export interface RegistryAddress extends Common {
  readonly kind: 'clawhub';
  readonly slug: string;
  readonly owner: string | undefined;
  readonly version: string | undefined;
}

export type Address = GitAddress | SiteAddress | RegistryAddress;

export const SOURCE_NAME = /^[a-z][a-z0-9_.-]{0,63}$/i;

const GIT_HOSTS = ['github.com', 'gitlab.com', 'bitbucket.org', 'codeberg.org', 'dev.azure.com'];
const FORMS = 'Give a git URL, as in URL#REF:FOLDER, the address of a site, or clawhub:SLUG.';

/** The text is not repeated, since what cannot be parsed cannot have its credential taken out. */
function refuse(problem: string, hint: string = FORMS): never {
  throw new UsageError(`That is not a source: ${problem}.`, hint);
}

export function parseAddress(typed: string): Address {
  const text = typed.trim();
  if (text === '') refuse('it is empty');
  if (/[\x00-\x1f\x7f-\x9f\u200b-\u200f\u202a-\u202e\u2066-\u2069]/.test(text)) refuse('it has a control character');
  if (/^clawhub:/i.test(text)) return registryAddress(text.slice('clawhub:'.length));
  const [, place = '', ref = '', folder = ''] = /^([^#]*)(?:#([^:]*):?(.*))?$/.exec(text) ?? [];
  if (/^[a-z][a-z0-9+.-]*:\/\//i.test(place)) return urlAddress(place, ref, folder);
  // A path, which may start with a drive, or git's short form for ssh. Git reads `ext::` as a program to run.
  if (isLocalPath(place) || /^(\w[\w.+-]*@)?\w[\w.-]+:(?![:-])[^@]+$/.test(place))
    return gitAddress(place.replaceAll('\\', '/'), ref, folder);
  return refuse(place.startsWith('-') ? 'it starts with a hyphen' : 'it has none of the known forms');
}

export function isLocalPath(url: string): boolean {
  return /^(\.\.?([/\\]|$)|[/\\](?![/\\])|[a-z]:[/\\])/i.test(url);
}

function urlAddress(place: string, ref: string, folder: string): Address {
  const plain = place.replace(/^git\+/i, '');
  const url = URL.canParse(plain) ? new URL(plain) : refuse('its URL cannot be read');
  if (!/^(https?|ssh|git|file):$/.test(url.protocol)) refuse('only https, http, ssh, git and file URLs are used');
  if (/^(-|%2d)/i.test(url.hostname) || /^(-|%2d)/i.test(url.username)) refuse('its host starts with a hyphen');
  if (url.search) refuse('its URL has a query, which could hold a secret');
  const isWeb = url.protocol.startsWith('http');
  const credential = isWeb && (url.username || url.password) ? `${url.username}:${url.password}` : undefined;
  url.password = '';
  if (isWeb) url.username = '';
  const href = url.href.replace(/\/+$/, '');
  if (isWeb && place === plain && !ref && !folder && !looksLikeGit(href)) {
    const text = href.replace(/\/\.well-known\/agent-skills(\/index\.json)?$/, '');
    return { kind: 'site', text, location: text, name: nameFrom(url.hostname.replace(/^www\./, '')), credential };
  }
  const page = /^(https:\/\/github\.com\/[^/]+\/[^/]+)\/tree\/([^/]+)\/?(.*)$/.exec(href);
  if (!page) return { ...gitAddress(href, ref, folder), credential };
  return { ...gitAddress(page[1] ?? '', ref || (page[2] ?? ''), folder || (page[3] ?? '')), credential };
}

function looksLikeGit(href: string): boolean {
  return href.endsWith('.git') || GIT_HOSTS.includes(new URL(href).hostname);
}

export function gitAddress(url: string, ref: string, written: string): GitAddress {
  // A leading + or -, a colon or a star would mean something else to git than one branch, tag or commit.
  if (ref && !/^[\p{L}\p{N}_](?!.*(\.\.|@\{))[\p{L}\p{N}_./+@-]*$/u.test(ref))
    refuse('what follows # is not a branch, a tag or a commit');
  const steps = written.split(/[/\\]/).filter((step) => step !== '' && step !== '.');
  if (steps.includes('..')) refuse('its folder leads outside the repository');
  const folder = steps.join('/');
  const start = /^https?:/.test(url) && !looksLikeGit(url) ? `git+${url}` : url;
  const textAt = (at: string): string => start + (folder ? `#${at}:${folder}` : at && `#${at}`);
  const repository = /([^/:]*?)(\/?\.git)?\/*$/.exec(url)?.[1] ?? '';
  const name = nameFrom(steps.at(-1) ?? repository);
  return { kind: 'git', text: textAt(ref), location: textAt(''), name, url, ref: ref || undefined, folder };
}

function registryAddress(written: string): RegistryAddress {
  const [, owner, slug, version] = /^(?:@?(\w[\w.-]*)\/)?(\w[\w.-]*)(?:[@#](\w[\w.+-]*))?$/.exec(written) ?? [];
  if (!slug) refuse('it names no skill', 'Write clawhub:SLUG, or clawhub:OWNER/SLUG@VERSION.');
  const location = `clawhub:${owner ? `${owner}/` : ''}${slug}`;
  const text = version ? `${location}@${version}` : location;
  return { kind: 'clawhub', text, location, name: nameFrom(slug), slug, owner, version };
}

function nameFrom(written: string): string {
  const name = (written.toLowerCase().match(/[a-z0-9]+/g) ?? []).join('-').slice(0, 48);
  return /^[a-z]/.test(name) ? name : `source${name && `-${name}`}`;
}
