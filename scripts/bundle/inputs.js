import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';

const INPUTS = ['src', 'scripts', 'components-library', 'goal_map.json', 'package.json', 'package-lock.json'];

function filesIn(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

/** Changes whenever dist/ would. */
export function hashOfInputs() {
  const hash = createHash('sha256').update(`${process.version} ${process.env.READABLE}`);
  for (const file of INPUTS.flatMap(filesIn)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

/** The names that the source passes to `onDemand`. */
export function packagesOnDemand() {
  const calls = filesIn('src').flatMap((file) => [
    ...readFileSync(file, 'utf8').matchAll(/\bonDemand(?:<.*?>)?\(\s*'([^']+)'/gs),
  ]);
  return [...new Set(calls.map(([, name]) => name))];
}
