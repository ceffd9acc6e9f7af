import { hashText } from '../../base/hash.js';
import { nameProblem } from '../../disk/paths.js';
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

function nameFrom(written: string): string {
  const words = written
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
  const holderOf = (key: ComponentKey): string | undefined => {
    const [file] = library.files(key);
    return file ? `the ${file.library} library` : holders.get(key.id);
  };

  return found.map((draft) => {
    const { kind, fields, body, links } = draft;
    const name = nameFrom(draft.name);
    const wanted = { id: `${kind}/${name}`, kind, name };
    const hash = hashText(JSON.stringify([wanted.id, fields, body, links]));
    const first = placedByHash.get(hash);
    if (first) return { ...first, source: draft.source, isRepeat: true };

    const namesake = byId.get(wanted.id);
    const existing = namesake?.source === draft.file.text() ? namesake : byHash.get(hash);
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
