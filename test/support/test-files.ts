import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

/**
 * Every test file, sorted by the helpers that it imports, itself or through another helper. `built` runs the
 * executable and so needs dist/, `integration` uses a folder or a server, and `unit` is the rest.
 */
export function testFiles() {
  const sorted = { unit: [], integration: [], built: [] };
  for (const name of readdirSync('test', { recursive: true }).filter((one) => /\.test\.tsx?$/.test(one))) {
    const file = `test/${name.replaceAll('\\', '/')}`;
    const helpers = withHelpers(file);
    const uses = (helper) => helpers.has(`test/support/${helper}.ts`);
    sorted[uses('cli') ? 'built' : uses('folder') || uses('model-server') ? 'integration' : 'unit'].push(file);
  }
  return sorted;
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
