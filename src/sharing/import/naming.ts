import { basename, join } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { withoutColours } from '../../base/terminal-text.js';
import { nameProblem } from '../../disk/paths.js';
import { exists, readBytes } from '../../disk/read.js';
import { type BundledFile, bundleFolder } from '../../library/bundled-files.js';
import type { Component } from '../../library/component.js';
import type { ComponentKey, Library } from '../../library/library.js';
import type { Found } from './read-sources.js';

const MAX_NAME_LENGTH = 48;

export interface Placed extends Found, ComponentKey {
  /** Tells, whatever became of the file since, that this very content has been imported. */
  readonly hash: string;
  /** What an earlier run made of it. */
  readonly existing?: Component;
  /** An earlier file of this run has the same content. */
  readonly isRepeat?: boolean;
  /** The id that it could not have, and who holds it. */
  readonly clash?: string;
}

export function nameFrom(written: string): string {
  const words = withoutColours(written)
    .normalize('NFC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['imported'];
  const name = [...words.join('_')].slice(0, MAX_NAME_LENGTH).join('').replace(/_$/, '');
  return nameProblem(name) || name === 'readme' ? `${name}_prompt` : name;
}

/** Gives each draft an id that no library and no other draft has, unless it is there already. */
export function place(library: Library, components: readonly Component[], found: readonly Found[]): Placed[] {
  const byHash = new Map(components.map((component) => [component.meta.origin?.hash, component]));
  const byId = new Map(components.map((component) => [component.id, component]));
  const placedByHash = new Map<string, Placed>();
  const holders = new Map<string, string>();
  const lastNumbers = new Map<string, number>();

  return found.map((draft) => {
    const { kind, fields, body, links, files = [] } = draft;
    const holderOf = (key: ComponentKey): string | undefined => {
      const [file] = library.files(key);
      if (file) return `the ${file.library} library`;
      const folder = bundleFolder(library.pathForNew({ kind, fileName: `${key.name}.md` }));
      const isStray = exists(folder) && (files.length === 0 || !agreesWith(folder, files));
      return isStray ? `the folder ${basename(folder)}` : holders.get(key.id);
    };
    const name = nameFrom(draft.name);
    const wanted = { id: `${kind}/${name}`, kind, name };
    const textHash = hashText(JSON.stringify([wanted.id, fields, body, links]));
    const sums = files.map(({ path, bytes }) => [path, hashText(bytes.toString('latin1'))]);
    const hash = files.length > 0 ? hashText(JSON.stringify([textHash, sums])) : textHash;
    const first = placedByHash.get(hash);
    if (first) return { ...first, source: draft.source, warnings: [], isRepeat: true };

    const namesake = byId.get(wanted.id);
    // The same text without the files, from a lone SKILL.md or from 0.1.0, gets them now.
    const sameText = namesake?.source === draft.file.text() ? namesake : byHash.get(textHash);
    const isCompletable =
      files.length === 0 ||
      (sameText?.layer === library.layers[0].kind && agreesWith(bundleFolder(sameText.path), files));
    const existing = (files.length > 0 ? byHash.get(hash) : undefined) ?? (isCompletable ? sameText : undefined);
    const holder = existing ? undefined : holderOf(wanted);
    let key: ComponentKey = existing ?? wanted;
    while (!existing && holderOf(key)) {
      const number = (lastNumbers.get(wanted.id) ?? 1) + 1;
      lastNumbers.set(wanted.id, number);
      key = { id: `${wanted.id}_${number}`, kind, name: `${name}_${number}` };
    }
    const clash = holder && `${wanted.id} is taken by ${holder}`;
    const placed = { ...draft, id: key.id, kind: key.kind, name: key.name, hash, existing, clash };
    holders.set(key.id, draft.source);
    placedByHash.set(hash, placed);
    return placed;
  });
}

/** Whether each of the files is absent from the folder or the same there, as after a run that was killed. */
function agreesWith(folder: string, files: readonly BundledFile[]): boolean {
  return files.every(({ path, bytes }) => {
    const there = attempt(() => readBytes(join(folder, path)));
    return !(there instanceof UserError) && (there?.equals(bytes) ?? true);
  });
}
