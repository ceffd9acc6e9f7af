import { UserError } from '../../base/errors.js';
import { formatSize, SIZE_LIMITS } from '../../base/limits.js';
import { nameProblem } from '../../disk/paths.js';
import { decodeText } from '../../formats/decode.js';
import { parseJson } from '../../formats/json.js';
import { readVersioned } from '../../formats/read-schema.js';
import { RECIPE_FILE } from '../../framework/build/stored-framework.js';
import { DOCUMENT_FILES, type DocumentKey, type Documents, mapDocuments } from '../../framework/compose/documents.js';
import { parseRecipe, type Recipe } from '../../framework/recipe/recipe.js';
import { type Component, parseComponent } from '../../library/component.js';
import { COMPONENT_EXTENSION, componentName, KINDS } from '../../library/component-id.js';
import { baseEntry, COMPONENTS_FOLDER, MANIFEST_FILE, type Manifest, manifestSchema, PACK_VERSION } from './format.js';
import { readZip } from './read-zip.js';

// Parsed text takes many times its size in memory.
const MAX_TEXT = 16 * 2 ** 20;

export interface PackedFile {
  readonly bytes: Buffer;
  readonly text: string;
}

export interface Pack {
  readonly manifest: Manifest;
  readonly recipe: { readonly text: string; readonly recipe: Recipe };
  readonly documents: Readonly<Record<DocumentKey, PackedFile>>;
  readonly bases: Documents;
  readonly components: readonly Component[];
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
    (sum, [name, { length }]) => sum + (COMPONENT_EXTENSION.test(name) ? length : 0),
    0,
  );
  if (textSize > MAX_TEXT) throw new UserError(`${label} is too large: limit ${formatSize(MAX_TEXT)} of text.`);
  const take = (name: string, limit: number = SIZE_LIMITS.data): PackedFile => {
    const bytes = entries.get(name);
    if (!bytes) {
      const hint = 'Make one with export --format pack. To import other prompts, unpack them and name the folder.';
      throw new UserError(`${label} is not a pack: it has no ${name}.`, hint);
    }
    if (bytes.length > limit) throw new UserError(`${label}/${name} is too large: limit ${formatSize(limit)}.`);
    entries.delete(name);
    return { bytes, text: decodeText(bytes, `${label}/${name}`).text };
  };
  const manifestSource = parseJson(take(MANIFEST_FILE, SIZE_LIMITS.settings).text, `${label}/${MANIFEST_FILE}`);
  const manifest = readVersioned(manifestSchema, manifestSource, PACK_VERSION).value;
  const { text } = take(RECIPE_FILE);
  const recipe = { text, recipe: parseRecipe(text, `${label}/${RECIPE_FILE}`).value };
  const documents = mapDocuments((key) => take(DOCUMENT_FILES[key]));
  const bases = mapDocuments((key) => take(baseEntry(key)).text);

  const components = new Map<string, Component>();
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
    components.set(file.id, parseComponent(file, take(entry, SIZE_LIMITS.component).text));
  }
  return { manifest, recipe, documents, bases, components: [...components.values()], strays: [...entries.keys()] };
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
