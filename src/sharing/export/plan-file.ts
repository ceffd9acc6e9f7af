import { dirname, join } from 'node:path';
import { SIZE_LIMITS } from '../../base/limits.js';
import { assertInside, realPath } from '../../disk/paths.js';
import { asConflict, changeOf, type Plan, planNewText } from '../../disk/plan.js';
import { isFolder, readBytes } from '../../disk/read.js';
import type { Exported } from './format.js';

/** `out` is the file, or a folder to put it in. A different file that is already there is a conflict. */
export function planFile({ fileName, content }: Exported, out: string, namesFolder = isFolder(out)): Plan {
  const path = namesFolder ? join(out, fileName) : realPath(out);
  const root = namesFolder ? out : dirname(path);
  if (typeof content === 'string') return { root, changes: [planNewText(root, path, content)] };
  assertInside(root, path);
  const change = changeOf(path, readBytes(path, SIZE_LIMITS.pack), content);
  return { root, changes: [change.action === 'update' ? asConflict(change, 'it already exists') : change] };
}
