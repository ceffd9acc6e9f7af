import { zipSync } from 'fflate';
import { compareText } from '../../base/words.js';

// A zip holds local time, so a date made in local time gives the same bytes in every zone.
const ENTRY_TIME = new Date(2000, 0, 1, 12);

/** The same files always give the same archive. */
export function writeZip(files: ReadonlyMap<string, Buffer>): Buffer {
  const sorted = [...files].sort(([a], [b]) => compareText(a, b));
  return Buffer.from(zipSync(Object.fromEntries(sorted), { mtime: ENTRY_TIME }));
}
