import { basename, dirname, resolve } from 'node:path';
import { UserError } from '../../base/errors.js';
import { formatSize, SIZE_LIMITS } from '../../base/limits.js';
import { displayPath, isWithin, realPath } from '../../disk/paths.js';
import { requireText } from '../../disk/read.js';
import { decodeText } from '../../formats/decode.js';
import { parseJson } from '../../formats/json.js';
import { isRecord, type Source } from '../../formats/located-source.js';
import { parseYaml } from '../../formats/yaml.js';
import { usersText } from '../../markers/users-text.js';
import { EmptySource, InstalledSource, type SourceFile } from './format.js';

export function sourceFile(root: string, path: string): SourceFile {
  let text: string | undefined;
  const name = basename(path);
  return {
    path,
    name,
    folderName: basename(dirname(path)),
    text() {
      if (text !== undefined) return text;
      if (!isWithin(root, realPath(path))) {
        throw new UserError(
          `${displayPath(path)} leads outside ${displayPath(root)}, so it is not read.`,
          'Copy the file in, or import it by its own path.',
        );
      }
      text = importable(requireText(path, sizeLimitOf(name)).text, name, displayPath(path), path);
      return text;
    },
  };
}

/** Piped text, as if it were a file of the current folder with the extension that its content calls for. */
export function pipedSource(bytes: Buffer, label: string): SourceFile {
  const { text } = decodeText(bytes, label);
  const name = /^\s*\{\s*"/.test(text) ? 'piped.json' : isTable(text) ? 'piped.csv' : 'piped.md';
  const limit = sizeLimitOf(name);
  if (bytes.length > limit) throw new UserError(`${label} is too large: limit ${formatSize(limit)}.`);
  return { path: resolve(name), name, folderName: '', text: () => importable(text, name, label) };
}

/** The parsers of data files name a git conflict themselves, and we install nothing into those. */
function importable(text: string, name: string, label: string, path?: string): string {
  const own = isJsonName(name) || isTableName(name) ? text : usersText(text, label, path);
  if (own === undefined) throw new InstalledSource();
  return own;
}

function isTable(text: string): boolean {
  const cells = (text.split('\n', 1)[0] ?? '').split(/[,;\t]/);
  return (
    cells.length > 1 &&
    cells.every((cell) => /^"?\w+"?$/.test(cell)) &&
    cells.some((cell) => /^"?prompt"?$/i.test(cell))
  );
}

function sizeLimitOf(name: string): number {
  return isJsonName(name) || isTableName(name) ? SIZE_LIMITS.data : SIZE_LIMITS.component;
}

export function isJsonName(name: string): boolean {
  return /\.json$/i.test(name);
}

export function isTableName(name: string): boolean {
  return /\.[ct]sv$/i.test(name);
}

export function isTextName(name: string): boolean {
  return /\.(md|markdown|txt)$/i.test(name);
}

/** Undefined unless it is a JSON file, or a module or persona in YAML, that holds an object. */
export function dataOf(file: SourceFile): (Source & { readonly value: Record<string, unknown> }) | undefined {
  const parse = isJsonName(file.name) ? parseJson : /\.(module|persona)\.ya?ml$/i.test(file.name) && parseYaml;
  if (!parse) return undefined;
  if (file.text().trim() === '') throw new EmptySource();
  const { value, locate } = parse(file.text(), displayPath(file.path));
  return isRecord(value) ? { value, locate } : undefined;
}
