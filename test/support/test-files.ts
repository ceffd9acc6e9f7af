import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const EXECUTABLE_HELPER = 'test/support/cli.ts';

/** Every test file. One that imports cli.ts, itself or through a helper, needs dist/; the others are unit tests. */
export function testFiles() {
  const all = readdirSync('test', { recursive: true })
    .filter((name) => /\.test\.tsx?$/.test(name))
    .map((name) => `test/${name.replaceAll('\\', '/')}`);
  const built = all.filter((file) => withHelpers(file).has(EXECUTABLE_HELPER));
  return { built, unit: all.filter((file) => !built.includes(file)) };
}

function withHelpers(file) {
  const files = new Set([file]);
  for (const from of files) {
    for (const [, name] of readFileSync(from, 'utf8').matchAll(/from '(\.[^']+)\.js'/g)) {
      const path = `${posix.join(posix.dirname(from), name)}.ts`;
      if (path.startsWith('test/') && existsSync(path)) files.add(path);
    }
  }
  return files;
}
