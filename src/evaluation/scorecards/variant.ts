import { basename, dirname, isAbsolute, join, parse, resolve } from 'node:path';
import * as z from 'zod/mini';
import { didYouMean } from '../../base/did-you-mean.js';
import { attempt, UsageError, UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { leaveOutInvisible } from '../../base/invisible-text.js';
import { assertInside, isWithin, nameProblem, portablePath, realPath } from '../../disk/paths.js';
import { exists, isFolder } from '../../disk/read.js';
import { readBuildRecord } from '../../framework/build/build-record.js';
import {
  frameworkNames,
  RECIPE_FILE,
  readDocuments,
  readFramework,
  readVisibleDocuments,
  type StoredFramework,
} from '../../framework/build/stored-framework.js';
import { compose } from '../../framework/compose/compose.js';
import { DOCUMENT_KEYS, type Documents, mapDocuments } from '../../framework/compose/documents.js';
import { countTokens } from '../../framework/compose/tokens.js';
import type { Recipe } from '../../framework/recipe/recipe.js';
import { readOwnPrompt, readPair, roleIn } from '../../sharing/import/own-prompt.js';
import type { Workspace } from '../../workspace/workspace.js';

export const NONE = 'none';

/** What a card is about: one version of a framework, of a hand-written folder, or no framework at all. */
export const storedVariantSchema = z.object({
  kind: z.enum(['framework', 'folder', NONE]),
  /** For a hand-written prompt, which is of the kind `folder` also when it is one file: its path from the workspace. */
  name: z.string(),
  documents: z.optional(z.object({ persona: z.string(), template: z.string() })),
  /** The hash of each component as built; null for a placeholder, or where the build's record was lost. */
  components: z.record(z.string(), z.nullable(z.string())),
  tokens: z.number(),
});

export type StoredVariant = z.output<typeof storedVariantSchema>;

/** One side of a comparison, as it stands now. */
export interface Variant {
  readonly subject: StoredVariant;
  /** As a model may get them: without what a reader cannot see, which `warnings` name. */
  readonly documents?: Documents;
  readonly warnings?: readonly string[];
  readonly recipe?: Recipe;
  readonly folder?: string;
  /** For a hand-written prompt in one file. */
  readonly file?: string;
  /** The titles that its recipe and its personas give it. */
  readonly titles: readonly string[];
}

/** The same for every version. */
export function identityOf({ kind, name }: Pick<StoredVariant, 'kind' | 'name'>): string {
  return `${kind}:${name.normalize('NFC').toLowerCase()}`;
}

/** What a sentence calls a side. The bare word would read as "neither", as in "none won 3". */
export function spokenName({
  name,
  subject,
}: {
  name?: string;
  subject: Pick<StoredVariant, 'kind' | 'name'>;
}): string {
  return subject.kind === NONE ? 'no framework' : (name ?? subject.name);
}

/** Starts with a letter, so that a spreadsheet does not take it for a number. */
export function versionOf({ documents }: StoredVariant): string {
  return documents ? `v${documents.persona.slice(0, 4)}${documents.template.slice(0, 4)}` : '';
}

/** `typed` is a framework's name, a prompt's file, a folder with the two documents, or `none`. */
export function findVariant(workspace: Workspace, typed: string): Variant | undefined {
  const text = typed.trim();
  if (text.toLowerCase() === NONE)
    return { subject: { kind: NONE, name: NONE, components: {}, tokens: 0 }, titles: [] };
  const stored = nameProblem(text) ? undefined : readFramework(workspace, text);
  if (stored) return frameworkContender(workspace, stored);
  const places = text === '' ? [] : [resolve(text), resolve(workspace.root, text), join(workspace.outputFolder, text)];
  const found = places.find(isFolder) ?? places.find(exists);
  if (found === undefined) return undefined;
  if (!isFolder(found)) return fileContender(workspace, found);
  const folder = realPath(found);
  const isBuilt = dirname(folder) === realPath(workspace.outputFolder) && exists(join(folder, RECIPE_FILE));
  const built = isBuilt && readFramework(workspace, basename(folder));
  return built ? frameworkContender(workspace, built) : folderContender(workspace, folder);
}

/** What to type for a framework. One that is called none is reached by its folder. */
export function typedName(framework: string): string {
  return framework.toLowerCase() === NONE ? `${framework}/` : framework;
}

export function requireContender(workspace: Workspace, typed: string): Variant {
  const contender = findVariant(workspace, typed);
  if (contender) return contender;
  throw unknownVariant(workspace, typed);
}

export function unknownVariant(workspace: Workspace, typed: string): UsageError {
  return new UsageError(
    `There is no framework or folder "${typed}".`,
    didYouMean(typed, [...frameworkNames(workspace), NONE]) ??
      `Give a framework's name, a prompt's file, a folder with the two documents, or ${NONE}.`,
  );
}

export function requirePair(workspace: Workspace, typedA: string, typedB: string): [Variant, Variant] {
  const [a, b] = [requireContender(workspace, typedA), requireContender(workspace, typedB)];
  if (identityOf(a.subject) !== identityOf(b.subject)) return [a, b];
  throw new UsageError(`Both sides are ${a.subject.name}.`, 'To compare two versions, copy one with fork first.');
}

export function pairWarnings([a, b]: readonly [Variant, Variant]): string[] {
  const warnings = [a, b].flatMap((side) => side.warnings ?? []);
  if (versionOf(a.subject) !== versionOf(b.subject)) return warnings;
  return [
    ...warnings,
    `${a.subject.name} and ${b.subject.name} have the same documents, so any difference will be chance.`,
  ];
}

export function measure(documents: Documents): Pick<StoredVariant, 'documents' | 'tokens'> {
  return {
    documents: mapDocuments((key) => hashText(documents[key])),
    tokens: countTokens(documents.persona, documents.template),
  };
}

function frameworkContender(workspace: Workspace, stored: StoredFramework): Variant {
  const { name, folder, recipe } = stored;
  const documents = readDocuments(workspace, stored);
  const composed = attempt(() => compose(workspace, name, recipe));
  const today = composed instanceof UserError ? undefined : composed;
  const isAsToday = DOCUMENT_KEYS.every((key) => today?.documents[key] === documents[key]);
  const components =
    readBuildRecord(workspace, name)?.components ??
    Object.fromEntries(today?.members.map(({ id, component }) => [id, (isAsToday && component?.hash) || null]) ?? []);
  const personas = today?.passages.filter(({ kind }) => kind === 'personas') ?? [];
  return {
    subject: { kind: 'framework', name, ...measure(documents), components },
    ...readVisibleDocuments(workspace, stored),
    recipe,
    folder,
    titles: [recipe.title ?? [], personas.map(({ title }) => title)].flat(),
  };
}

function folderContender({ root }: Workspace, folder: string): Variant {
  return { ...handWritten(root, folder, readPair(folder, isWithin(root, folder) ? root : folder)), folder };
}

function fileContender({ root }: Workspace, path: string): Variant {
  if (isWithin(root, path)) assertInside(root, path);
  const variant = handWritten(root, realPath(path), readOwnPrompt(path));
  return { ...variant, file: realPath(path), titles: [parse(path).name, ...variant.titles] };
}

function handWritten(root: string, path: string, documents: Documents): Variant {
  const way = portablePath(root, path);
  // No relative path leads to another drive on Windows.
  const name = isAbsolute(way) ? basename(path) : isWithin(root, path) ? `./${way}` : way;
  const role = roleIn(documents.persona);
  const visible = mapDocuments((key) => leaveOutInvisible(name, documents[key]));
  return {
    subject: { kind: 'folder', name, ...measure(documents), components: {} },
    documents: mapDocuments((key) => visible[key].text),
    warnings: DOCUMENT_KEYS.flatMap((key) => visible[key].warnings),
    titles: role ? [role] : [],
  };
}
