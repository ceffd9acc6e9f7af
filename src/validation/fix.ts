import { join } from 'node:path';
import { isMap, isScalar } from 'yaml';
import { nearest, typoDistance } from '../base/did-you-mean.js';
import { attempt, UserError } from '../base/errors.js';
import { findInvisible } from '../base/invisible-text.js';
import { foldName } from '../base/words.js';
import { assertInside } from '../disk/paths.js';
import { type Change, changeOf, type Plan } from '../disk/plan.js';
import { requireText, type TextFile } from '../disk/read.js';
import { encodeText } from '../formats/decode.js';
import { splitFrontMatter } from '../formats/front-matter.js';
import { parseYaml } from '../formats/yaml.js';
import { frameworkNames, RECIPE_FILE } from '../framework/build/stored-framework.js';
import { DOCUMENT_FILES } from '../framework/compose/documents.js';
import { recipeSchema } from '../framework/recipe/recipe.js';
import { frontMatterSchema } from '../library/component.js';
import type { Workspace } from '../workspace/workspace.js';

/** Mends what has only one possible meaning, in the workspace's own components and frameworks. Never the goal map. */
export function planFixes(workspace: Workspace): Plan {
  const { root, library } = workspace;
  const read = (path: string): TextFile[] => {
    const file = attempt(() => {
      assertInside(root, path);
      return requireText(path);
    });
    return file instanceof UserError ? [] : [file];
  };
  const own = library.layers.filter(({ kind }) => kind === 'workspace');
  const components = library
    .keys()
    .flatMap(({ kind, name }) =>
      own.flatMap((layer) => fixComponent(layer.find(kind, name).flatMap(({ path }) => read(path)))),
    );
  const recipes = frameworkNames(workspace)
    .flatMap((name) => read(join(workspace.outputFolder, name, RECIPE_FILE)))
    .flatMap((file) => rewrite(file, withKeysMended(file.text, Object.keys(recipeSchema.shape))));
  const documents = frameworkNames(workspace)
    .flatMap((name) => Object.values(DOCUMENT_FILES).flatMap((file) => read(join(workspace.outputFolder, name, file))))
    .flatMap((file) => (findInvisible(file.text).found ? rewrite(file, file.text) : []));
  return { root, changes: [...components, ...recipes, ...documents] };
}

/** `files` all have one id. */
function fixComponent(files: readonly TextFile[]): Change[] {
  return files.flatMap((file, index) => {
    const remove = (note: string): Change[] => [{ ...changeOf(file.path, file.bytes, undefined), note }];
    if (file.text.trim() === '') return remove('empty');
    if (files.slice(0, index).some(({ text }) => text === file.text)) return remove('a twin with the same text stays');
    const split = attempt(() => splitFrontMatter(file.text, file.path));
    const yaml = split instanceof UserError ? undefined : split.yaml;
    return rewrite(
      file,
      yaml ? file.text.replace(yaml, () => withKeysMended(yaml, Object.keys(frontMatterSchema().shape))) : file.text,
    );
  });
}

function rewrite(file: TextFile, mended: string): Change[] {
  const { text, found } = findInvisible(mended);
  const isLegacy = !file.style.encoding.startsWith('utf');
  const notes = [
    mended !== file.text && 'mistyped key',
    found && 'invisible characters',
    isLegacy && `${file.style.encoding} to UTF-8`,
  ].filter(Boolean);
  const after = encodeText(text, isLegacy ? { ...file.style, encoding: 'utf-8' } : file.style);
  return notes.length > 0
    ? [{ ...changeOf(file.path, file.bytes, after), note: notes.join('; '), needsBackup: found !== undefined }]
    : [];
}

function withKeysMended(yaml: string, known: readonly string[]): string {
  const source = attempt(() => parseYaml(yaml, ''));
  const map = source instanceof UserError ? undefined : source.document.contents;
  const keys = isMap(map) ? map.items.flatMap(({ key }) => (isScalar(key) ? [key] : [])) : [];
  const present = new Set(keys.map(({ value }) => foldName(String(value))));
  // From the end, so that earlier offsets stay right.
  return keys.reduceRight((text, { value, range }) => {
    const meant = nearest(String(value), known);
    if (!meant || present.has(meant) || !range || typoDistance(foldName(String(value)), meant) > 1) return text;
    present.add(meant);
    return text.slice(0, range[0]) + meant + text.slice(range[1]);
  }, yaml);
}
