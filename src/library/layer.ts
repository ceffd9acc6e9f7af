import { join } from 'node:path';
import { compareText, foldName } from '../base/words.js';
import { isFolder, listNames } from '../disk/read.js';
import type { ComponentFile, LayerKind } from './component.js';
import { BUNDLE_SUFFIX, COMPONENT_EXTENSION, KINDS, type Kind } from './component-id.js';

interface KindFolder {
  readonly path: string;
  readonly fileNames: readonly string[];
  /** Built on the first lookup by name. */
  byName?: Map<string, string[]>;
}

export function isComponentName(fileName: string): boolean {
  return COMPONENT_EXTENSION.test(fileName) && !/^(\.|README\.(md|txt)$)/.test(fileName);
}

/** One folder with `personas/`, `protocols/` and so on. It lists names and opens no file. */
export class Layer {
  readonly kind: LayerKind;
  /** For people: its kind, or its entry in `libraries:`. */
  readonly name: string;
  readonly folder: string;
  readonly #kinds = new Map<Kind, KindFolder>();

  constructor(kind: LayerKind, folder: string, name: string = kind) {
    this.kind = kind;
    this.name = name;
    this.folder = folder;
  }

  hasKindFolders(): boolean {
    const isKind = (entry: string): boolean => KINDS.some((kind) => kind === entry.toLowerCase());
    return listNames(this.folder).some((entry) => isKind(entry) && isFolder(join(this.folder, entry)));
  }

  folderOf(kind: Kind): string {
    return this.#open(kind).path;
  }

  /** More than one file means that names collide. */
  find(kind: Kind, name: string): ComponentFile[] {
    return (this.#index(kind).get(name) ?? []).map((fileName) => this.#fileOf(kind, name, fileName));
  }

  names(kind: Kind): string[] {
    return [...this.#index(kind).keys()];
  }

  /** Folders of bundled files that have no component's file beside them. */
  strayBundles(kind: Kind): { name: string; path: string }[] {
    const { path, fileNames } = this.#open(kind);
    const stems = new Set(fileNames.map((fileName) => fileName.replace(COMPONENT_EXTENSION, '')));
    return fileNames.flatMap((fileName) => {
      const stem = fileName.slice(0, -BUNDLE_SUFFIX.length);
      const isStray = fileName.endsWith(BUNDLE_SUFFIX) && !stems.has(stem);
      return isStray ? { name: foldName(stem), path: join(path, fileName) } : [];
    });
  }

  #fileOf(kind: Kind, name: string, fileName: string): ComponentFile {
    return {
      id: `${kind}/${name}`,
      kind,
      name,
      path: join(this.folderOf(kind), fileName),
      library: this.name,
      layer: this.kind,
    };
  }

  #open(kind: Kind): KindFolder {
    let folder = this.#kinds.get(kind);
    if (!folder) {
      const spellings = listNames(this.folder).filter((entry) => entry.toLowerCase() === kind);
      const path = join(this.folder, spellings.sort(compareText).at(-1) ?? kind);
      folder = { path, fileNames: listNames(path) };
      this.#kinds.set(kind, folder);
    }
    return folder;
  }

  #index(kind: Kind): Map<string, string[]> {
    const folder = this.#open(kind);
    if (folder.byName) return folder.byName;
    folder.byName = new Map();
    for (const fileName of folder.fileNames) {
      if (!isComponentName(fileName)) continue;
      const name = foldName(fileName.replace(COMPONENT_EXTENSION, ''));
      const twins = folder.byName.get(name);
      folder.byName.set(name, twins ? [...twins, fileName].sort(compareText) : [fileName]);
    }
    return folder.byName;
  }
}
