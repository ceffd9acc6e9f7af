import { basename, dirname, join } from 'node:path';
import { didYouMean } from '../base/did-you-mean.js';
import { attempt, UsageError, UserError } from '../base/errors.js';
import { SIZE_LIMITS } from '../base/limits.js';
import { compareText, foldName, listInWords } from '../base/words.js';
import { displayPath, isWithin, realPath } from '../disk/paths.js';
import { requireText } from '../disk/read.js';
import { type Component, type ComponentFile, mergeComponents, parseComponent } from './component.js';
import { KINDS, type Kind, namesItsKind, parseReference, type Reference } from './component-id.js';
import { isComponentName, type Layer } from './layer.js';
import { parseOnce } from './parsed-ahead.js';
import { settle } from './versions.js';

const MOST_TO_READ_FOR_A_HINT = 400;

export type ComponentKey = Pick<Reference, 'id' | 'kind' | 'name'>;

export interface LoadedLibrary {
  readonly components: readonly Component[];
  readonly broken: readonly { readonly id: string; readonly error: UserError }[];
}

/** The layers as one library, as they were when first looked at. The first layer is where new components go. */
export class Library {
  readonly layers: readonly [Layer, ...Layer[]];
  /** Where the layers really are. */
  readonly #folders: readonly string[];
  readonly #loaded = new Map<string, Component | undefined>();

  /** A layer that is a link must lead into one of `allowedFolders`. */
  constructor(layers: readonly [Layer, ...Layer[]], allowedFolders: readonly string[]) {
    this.layers = layers;
    const allowed = allowedFolders.map(realPath);
    this.#folders = layers
      .map(({ folder }) => realPath(folder))
      .filter((real) => allowed.some((one) => isWithin(one, real)));
  }

  /** Every file with this id, the one that wins first. */
  files({ kind, name }: ComponentKey): ComponentFile[] {
    return this.layers.flatMap((layer) => layer.find(kind, name));
  }

  readonly has = ({ kind, name }: ComponentKey): boolean =>
    this.layers.some((layer) => layer.find(kind, name).length > 0);

  /** Tells a name with an `@` from a name with a range. */
  settle(reference: Reference): Reference {
    return settle(reference, this.has);
  }

  /** Undefined when no library has it; throws when its file is broken. */
  load(key: ComponentKey): Component | undefined {
    if (!this.#loaded.has(key.id)) this.#loaded.set(key.id, this.#loadFrom(this.layers, key));
    return this.#loaded.get(key.id);
  }

  /** For a name typed on the command line, with or without its kind. */
  require(text: string): Component {
    const reference = this.identify(text);
    const component = reference && this.load(reference);
    if (component) return component;
    throw new UsageError(
      `There is no component "${text}".`,
      this.suggest(text) ?? 'See: forgent-wizard list components',
    );
  }

  /** Undefined for a bare name that no kind has. */
  identify(text: string): Reference | undefined {
    if (namesItsKind(text)) return this.settle(parseReference(text));
    const matches = KINDS.map((kind) => this.settle(parseReference(text, kind))).filter(this.has);
    if (matches.length < 2) return matches[0];
    throw new UsageError(
      `"${text}" could be ${listInWords(
        matches.map(({ id }) => id),
        'or',
      )}.`,
      'Give the full id.',
    );
  }

  suggest(text: string): string | undefined {
    const { kind, name } = parseReference(text, 'personas');
    const names = this.keys(namesItsKind(text) ? kind : undefined).map((key) => key.name);
    const near = didYouMean(name, names);
    if (near || names.length > MOST_TO_READ_FOR_A_HINT) return near;
    // The wizard and the documents show titles, which people then type as names.
    const titled = this.loadAll().components.find(({ title }) => foldName(title) === name);
    return titled && `Did you mean ${titled.name}?`;
  }

  /** Every id, by kind and then by name, without opening a file. */
  keys(only?: Kind): ComponentKey[] {
    return (only ? [only] : KINDS).flatMap((kind) => {
      const names = new Set(this.layers.flatMap((layer) => layer.names(kind)));
      return [...names].sort(compareText).map((name) => ({ id: `${kind}/${name}`, kind, name }));
    });
  }

  loadAll(kind?: Kind): LoadedLibrary {
    const components: Component[] = [];
    const broken: LoadedLibrary['broken'][number][] = [];
    for (const key of this.keys(kind)) {
      const result = attempt(() => this.load(key));
      if (result instanceof UserError) broken.push({ id: key.id, error: result });
      else if (result) components.push(result);
    }
    return { components, broken };
  }

  /** One file on its own, not merged with those that it shadows. */
  read(file: ComponentFile): Component {
    if (!this.#isComponentFile(realPath(file.path))) {
      throw new UserError(
        `${displayPath(file.path)} leads outside the workspace and its libraries, or to a file that is no component, so it is not read.`,
        'Copy the file in, or name its library under libraries: in forgent.yaml.',
      );
    }
    const source = requireText(file.path, SIZE_LIMITS.component).text;
    if (file.layer !== 'built-in') return parseComponent(file, source);
    const parsed = parseOnce(`${file.id}\n${source}`, () => ({
      ...parseComponent(file, source),
      path: '',
      source: '',
    }));
    return { ...parsed, ...file, source };
  }

  pathForNew({ kind, fileName }: Pick<Reference, 'kind' | 'fileName'>): string {
    return join(this.layers[0].folderOf(kind), fileName);
  }

  /** A link may stand for a component of any of the libraries, and for no other file, such as `.env`. */
  #isComponentFile(path: string): boolean {
    const kindFolder = dirname(path);
    const isInKindFolder = KINDS.some((kind) => kind === basename(kindFolder).toLowerCase());
    return isInKindFolder && isComponentName(basename(path)) && this.#folders.includes(dirname(kindFolder));
  }

  #loadFrom(layers: readonly Layer[], key: ComponentKey): Component | undefined {
    const index = layers.findIndex((layer) => layer.find(key.kind, key.name).length > 0);
    const [file, twin] = layers[index]?.find(key.kind, key.name) ?? [];
    if (!file) return undefined;
    if (twin) {
      const both = `${displayPath(file.path)} and ${displayPath(twin.path)}`;
      throw new UserError(`Names collide: ${both} are both ${key.id}.`, 'Rename or delete one.');
    }
    const component = this.read(file);
    const lower = (component.meta.merge ?? 'replace') !== 'replace' && this.#loadFrom(layers.slice(index + 1), key);
    return lower ? mergeComponents(component, lower) : component;
  }
}
