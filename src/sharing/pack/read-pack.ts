import { UserError } from '../../base/errors.js';
import { invisibleWarnings } from '../../base/invisible-text.js';
import { formatSize, SIZE_LIMITS } from '../../base/limits.js';
import { nameProblem } from '../../disk/paths.js';
import { readZip } from '../../formats/archives/read-zip.js';
import { decodeText } from '../../formats/decode.js';
import { parseJson } from '../../formats/json.js';
import { readVersioned } from '../../formats/read-schema.js';
import { RECIPE_FILE } from '../../framework/build/stored-framework.js';
import { DOCUMENT_FILES, type DocumentKey, type Documents, mapDocuments } from '../../framework/compose/documents.js';
import { parseRecipe, type Recipe } from '../../framework/recipe/recipe.js';
import {
  type BundledFile,
  bundledPathProblem,
  bundleFolder,
  bundleLimitProblem,
  bundleWarnings,
  foldPath,
  isClutter,
} from '../../library/bundled-files.js';
import { type Component, parseComponent } from '../../library/component.js';
import { COMPONENT_EXTENSION, componentName, KINDS } from '../../library/component-id.js';
import { LIMITS } from '../../memory/event.js';
import { isEventFile } from '../../memory/read-events.js';
import {
  BASE_FOLDER,
  baseEntry,
  COMPONENTS_FOLDER,
  EVENTS_ENTRY,
  MANIFEST_FILE,
  type Manifest,
  manifestSchema,
  PACK_VERSION,
} from './format.js';

// Parsed text takes many times its size in memory.
const MAX_TEXT = 16 * 2 ** 20;

export interface PackedFile {
  readonly bytes: Buffer;
  readonly text: string;
}

export interface PackedComponent extends Component {
  readonly files: readonly BundledFile[];
}

export interface Pack {
  readonly manifest: Manifest;
  readonly recipe: { readonly text: string; readonly recipe: Recipe };
  readonly documents: Readonly<Record<DocumentKey, PackedFile>>;
  readonly bases: Documents;
  readonly components: readonly PackedComponent[];
  /** By file name. They are checked when they are read, like any other. */
  readonly events: ReadonlyMap<string, Buffer>;
  /** About what is in it and cannot be seen. A pack is restored as it is. */
  readonly warnings: readonly string[];
  /** Entries that are no part of a pack. */
  readonly strays: readonly string[];
}

/** Checks all of it before anything is planned. */
export async function readPack(archive: Buffer, label: string): Promise<Pack> {
  return parsePack(await readZip(archive, label), label);
}

export function parsePack(files: Map<string, Buffer>, label: string): Pack {
  const entries = withoutWrapper(files);
  const textSize = [...entries].reduce(
    (sum, [name, { length }]) => sum + (COMPONENT_EXTENSION.test(name) && name.split('/').length <= 3 ? length : 0),
    0,
  );
  if (textSize > MAX_TEXT) throw new UserError(`${label} is too large: limit ${formatSize(MAX_TEXT)} of text.`);
  const warnings: string[] = [];
  const take = (name: string, limit: number = SIZE_LIMITS.data): PackedFile => {
    const bytes = entries.get(name);
    if (!bytes) {
      const hint = 'Make one with export --format pack. To import other prompts, unpack them and name the folder.';
      throw new UserError(`${label} is not a pack: it has no ${name}.`, hint);
    }
    if (bytes.length > limit) throw new UserError(`${label}/${name} is too large: limit ${formatSize(limit)}.`);
    entries.delete(name);
    const { text } = decodeText(bytes, `${label}/${name}`);
    if (!name.startsWith(`${BASE_FOLDER}/`)) warnings.push(...invisibleWarnings(`${label}/${name}`, text));
    return { bytes, text };
  };
  const manifestSource = parseJson(take(MANIFEST_FILE, SIZE_LIMITS.settings).text, `${label}/${MANIFEST_FILE}`);
  const manifest = readVersioned(manifestSchema, manifestSource, PACK_VERSION).value;
  const { text } = take(RECIPE_FILE);
  const recipe = { text, recipe: parseRecipe(text, `${label}/${RECIPE_FILE}`).value };
  const documents = mapDocuments((key) => take(DOCUMENT_FILES[key]));
  const bases = mapDocuments((key) => take(baseEntry(key)).text);

  const components = new Map<string, PackedComponent>();
  for (const entry of entries.keys()) {
    const [folder, kindFolder, fileName = '', deeper] = entry.split('/');
    const kind = KINDS.find((candidate) => candidate === kindFolder);
    const isComponent = folder === COMPONENTS_FOLDER && deeper === undefined && COMPONENT_EXTENSION.test(fileName);
    if (!kind || !isComponent || nameProblem(fileName.replace(COMPONENT_EXTENSION, ''))) continue;
    const name = componentName(fileName);
    const file = {
      id: `${kind}/${name}`,
      kind,
      name,
      path: `${label}/${entry}`,
      library: 'pack',
      layer: 'shared',
    } as const;
    if (components.has(file.id)) throw new UserError(`${label} is refused: it holds ${file.id} twice.`);
    const component = parseComponent(file, take(entry, SIZE_LIMITS.component).text);
    const bundled = takeBundle(entries, bundleFolder(entry), manifest, label);
    warnings.push(...bundleWarnings(bundleFolder(file.path), bundled));
    components.set(file.id, { ...component, files: bundled });
  }
  const events = new Map<string, Buffer>();
  for (const entry of entries.keys()) {
    const file = entry.slice(EVENTS_ENTRY.length + 1);
    if (entry.startsWith(`${EVENTS_ENTRY}/`) && isEventFile(file))
      events.set(file, take(entry, LIMITS.fileBytes).bytes);
  }
  return {
    events,
    manifest,
    recipe,
    documents,
    bases,
    components: [...components.values()],
    warnings,
    strays: [...entries.keys()],
  };
}

function takeBundle(entries: Map<string, Buffer>, folder: string, manifest: Manifest, label: string): BundledFile[] {
  const refuse = (problem: string): never => {
    throw new UserError(`${label} is refused: ${problem}.`, 'Nothing was imported. Ask for a fresh export.');
  };
  const files: BundledFile[] = [];
  let size = 0;
  for (const [entry, bytes] of entries) {
    const path = entry.slice(folder.length + 1);
    // Clutter comes from zipping a pack again, and stays among the strays.
    if (!entry.startsWith(`${folder}/`) || isClutter(path)) continue;
    const problem = bundledPathProblem(path);
    if (problem) refuse(`"${entry}" cannot be a bundled file: ${problem}`);
    size += bytes.length;
    const count = files.push({ path, bytes, executable: manifest.executable?.includes(entry) ?? false });
    const limit = bundleLimitProblem(count, size);
    if (limit) refuse(`${folder} is too large, ${limit}`);
    entries.delete(entry);
  }
  const folders = new Set(
    files.flatMap(({ path }) => [...path.matchAll(/\//g)].map(({ index }) => foldPath(path.slice(0, index)))),
  );
  const both = files.find(({ path }) => folders.has(foldPath(path)));
  return both ? refuse(`"${folder}/${both.path}" is both a file and a folder`) : files;
}

/** A pack that was unpacked and zipped again has one more folder around it. */
function withoutWrapper(entries: Map<string, Buffer>): Map<string, Buffer> {
  const manifest = entries.has(MANIFEST_FILE) ? undefined : [...entries.keys()].find(isWrappedManifest);
  const wrapper = manifest?.slice(0, -MANIFEST_FILE.length) ?? '';
  return new Map(
    [...entries].map(([name, bytes]) => [name.startsWith(wrapper) ? name.slice(wrapper.length) : name, bytes]),
  );
}

function isWrappedManifest(name: string): boolean {
  return name.slice(name.indexOf('/') + 1) === MANIFEST_FILE;
}
