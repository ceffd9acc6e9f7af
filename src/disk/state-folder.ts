// `.forgent/` is meant to be committed, apart from what is private to one person. Its `.gitignore` comes with the
// first file that is written there, and goes with the last.
import { basename, dirname, join } from 'node:path';
import { assertInside, isWithin } from './paths.js';
import { isFolder, listNames, readBytes } from './read.js';
import { traceably } from './recover.js';
import { createFile, removeFile } from './write.js';

export const STATE_FOLDER = '.forgent';

const IGNORE_FILE = '.gitignore';
const IGNORED = `# Written once by forgent-wizard, and yours to change. Commit the rest of this folder.
/backups/
/replies/
chat.json
*.transcript.*
transcripts/
`;

/** Call it with `lockedRoot` locked, before writing `paths`. `owners` are the folders that may hold a state folder. */
export function ensureIgnoreFile(lockedRoot: string, owners: readonly string[], paths: readonly string[]): void {
  for (const folder of new Set(owners.map((owner) => join(owner, STATE_FOLDER)))) {
    if (!paths.some((path) => isWithin(folder, path))) continue;
    assertInside(dirname(folder), folder);
    const names = listNames(folder);
    // What a killed run left, where the folder is not in the root that it had locked.
    for (const name of names) if (/^\.gitignore\.\d+$/.test(name)) removeFile(join(folder, name));
    const file = join(folder, IGNORE_FILE);
    if (!names.includes(IGNORE_FILE)) traceably(lockedRoot, file, () => createFile(file, Buffer.from(IGNORED)));
  }
}

/** Removes our own `.gitignore` where pruning these folders would leave nothing else beside it. */
export function dropLoneIgnoreFile(pruned: readonly string[]): void {
  const goes = (path: string): boolean =>
    pruned.includes(path) && isFolder(path) && listNames(path).every((name) => goes(join(path, name)));
  for (const folder of new Set([...pruned, ...pruned.map((path) => dirname(path))])) {
    if (basename(folder) !== STATE_FOLDER) continue;
    const isLone = listNames(folder).every((name) => name === IGNORE_FILE || goes(join(folder, name)));
    const file = join(folder, IGNORE_FILE);
    if (isLone && readBytes(file)?.toString().replaceAll('\r', '') === IGNORED) removeFile(file);
  }
}
