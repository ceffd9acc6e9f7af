import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const TSC = ['node_modules/typescript/bin/tsc', '--declaration', '--emitDeclarationOnly', '--noCheck'];

/** Writes the declarations that the API reaches. They may import no package, since a consumer has none of ours. */
export function saveTypes(folder) {
  const all = mkdtempSync(join(tmpdir(), 'forgent-types-'));
  try {
    // It may fail to declare an inner file, which matters only if the API reaches that one.
    const { stdout, stderr } = spawnSync(process.execPath, [...TSC, '--outDir', all], { encoding: 'utf8' });
    const reached = new Set(['index.d.ts']);
    for (const file of reached) {
      if (!existsSync(join(all, file))) throw new Error(`TypeScript did not write ${file}.\n${stdout}${stderr}`);
      const imports = readFileSync(join(all, file), 'utf8').matchAll(/(?:\bfrom |\bimport ?\(?)['"]([^'"]+)['"]/g);
      for (const [, name] of imports) {
        if (!name.startsWith('.')) throw new Error(`The API's types need the package ${name}, through ${file}.`);
        reached.add(join(dirname(file), name.replace(/\.js$/, '.d.ts')));
      }
      cpSync(join(all, file), join(folder, file));
    }
  } finally {
    rmSync(all, { recursive: true });
  }
}
