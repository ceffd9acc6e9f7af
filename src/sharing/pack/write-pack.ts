import { extname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../base/errors.js';
import { compareText } from '../../base/words.js';
import { requireText } from '../../disk/read.js';
import { assertSafeToUnpack } from '../../formats/archives/read-zip.js';
import { writeZip } from '../../formats/archives/write-zip.js';
import { formatJson } from '../../formats/json.js';
import { recordedBase, requireResolvedRecord } from '../../framework/build/build-record.js';
import { documentPath, RECIPE_FILE } from '../../framework/build/stored-framework.js';
import { assertSettled, type Composition, compose } from '../../framework/compose/compose.js';
import { DOCUMENT_FILES, DOCUMENT_KEYS, type Documents, mapDocuments } from '../../framework/compose/documents.js';
import { bundleFolder, bundleOf } from '../../library/bundled-files.js';
import { standaloneText } from '../../library/format-component.js';
import { EVENT_VERSION } from '../../memory/event.js';
import { readLog } from '../../memory/read-events.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Exported, ExportSource } from '../export/format.js';
import { consultedComponents, withComponents } from './contents.js';
import {
  baseEntry,
  COMPONENTS_FOLDER,
  definitionOf,
  EVENTS_ENTRY,
  MANIFEST_FILE,
  type Manifest,
  PACK_VERSION,
} from './format.js';
import { parsePack } from './read-pack.js';

export function exportPack(subject: ExportSource, { withState = false }: { withState?: boolean } = {}): Exported {
  const { workspace, framework, warn } = subject;
  const { name, recipe } = framework;
  const composition = compose(workspace, name, recipe);
  assertSettled(composition);
  const bases = basesOf(subject, composition.documents);
  if (!isDeepStrictEqual(bases, composition.documents)) {
    warn(
      `${name} is out of date, so a build will change it wherever it is imported. Run first: forgent-wizard build ${shellQuote(name)}`,
    );
  }
  const entries = new Map<string, string | Buffer>([[RECIPE_FILE, framework.recipeFile.text]]);
  const executable: string[] = [];
  for (const key of DOCUMENT_KEYS) {
    entries.set(DOCUMENT_FILES[key], requireText(documentPath(framework, key)).bytes).set(baseEntry(key), bases[key]);
  }
  for (const [id, component] of consultedComponents(workspace, recipe)) {
    if (!component) continue;
    const entry = `${COMPONENTS_FOLDER}/${id}${extname(component.path).toLowerCase()}`;
    entries.set(entry, standaloneText(component));
    for (const file of bundleOf(workspace.library, component)) {
      entries.set(`${bundleFolder(entry)}/${file.path}`, file.bytes);
      if (file.executable) executable.push(`${bundleFolder(entry)}/${file.path}`);
    }
  }
  const log = withState ? readLog(workspace.root, name) : undefined;
  for (const warning of log?.warnings ?? []) warn(warning);
  for (const { id, ...event } of log?.events ?? [])
    entries.set(`${EVENTS_ENTRY}/${id}`, formatJson({ version: EVENT_VERSION, ...event }));
  const manifest: Manifest = {
    version: PACK_VERSION,
    name,
    lineage: recipe.lineage ?? [],
    goal: definitionOf(composition.goal),
    variables: variablesFromConfig(subject, composition),
    executable: executable.length > 0 ? executable.sort(compareText) : undefined,
  };
  entries.set(MANIFEST_FILE, formatJson(manifest));
  const sorted = [...entries].sort(([a], [b]) => compareText(a, b));
  const files = new Map(sorted.map(([path, data]) => [path, Buffer.from(data)]));
  assertRebuilds(subject, composition, files);
  return { fileName: `${name}.zip`, content: writeZip(files) };
}

/** With no record, all that differs from today's build counts as a hand edit, which loses nothing. */
function basesOf({ workspace, framework, documents }: ExportSource, generated: Documents): Documents {
  const record = requireResolvedRecord(workspace, framework.name);
  return mapDocuments((key) => {
    const recorded = recordedBase(record, key, documents[key]);
    return documents[key] === generated[key] ? generated[key] : (recorded ?? generated[key]);
  });
}

/** Only those that this framework takes from there: the rest of forgent.yaml is nobody else's business. */
function variablesFromConfig({ workspace }: ExportSource, { members, recipe }: Composition): Record<string, string> {
  const declared = new Set(members.flatMap(({ component }) => Object.keys(component?.meta.variables ?? {})));
  const taken = Object.entries(workspace.config.variables ?? {}).flatMap(([name, value]): [string, string][] =>
    value !== null && declared.has(name) && typeof recipe.variables?.[name] !== 'string' ? [[name, value]] : [],
  );
  return Object.fromEntries(taken.sort(([a], [b]) => compareText(a, b)));
}

/** Reads the pack as an import would, so that its sender is the one to learn of a passed limit. */
function assertRebuilds(
  { workspace, warn }: ExportSource,
  { name, recipe, documents }: Composition,
  files: Map<string, Buffer>,
): void {
  const sizes = [...files].map(([path, { length }]) => ({ name: path, size: length }));
  assertSafeToUnpack(sizes, `${name}.zip`);
  const { components, warnings } = parsePack(files, `${name}.zip`);
  for (const warning of warnings) warn(warning);
  if (isDeepStrictEqual(compose(withComponents(workspace, components), name, recipe).documents, documents)) return;
  throw new UserError(
    `${name} cannot be packed: one of its components with merge: append or prepend reads differently as a single file.`,
    'Close any code fence that is left open in them.',
  );
}
