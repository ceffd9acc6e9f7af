// What the user's own instruction files say, without any block of ours.
import { dirname, resolve } from 'node:path';
import { scanMarkdown } from '../../formats/markdown.js';
import { spelling } from '../../hosts/places.js';
import { sharedFiles } from '../../hosts/site.js';
import type { InstallSource } from './types.js';

type Place = Pick<InstallSource, 'site' | 'repository'>;

/** The shared files that the user's text in `name` pulls in. */
export function importsOf({ site, repository }: Place, name: string): string[] {
  const prose = scanMarkdown(repository.ownTextOf(name)).lines.filter(({ fenced }) => !fenced);
  const written = prose.flatMap(({ text }) => text.match(/(?<=(?:^|\s)@)[\w./-]{1,100}\.md/g) ?? []);
  const paths = written.map((path) => resolve(site.root, dirname(name), path));
  return paths.length === 0 ? [] : sharedFiles(site).filter((shared) => paths.includes(spelling(site.root, shared)));
}
