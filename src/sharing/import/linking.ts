import { attempt, UserError } from '../../base/errors.js';
import { foldName } from '../../base/words.js';
import { CycleError, type Resolution, resolve } from '../../framework/compose/resolve.js';
import type { Component, FrontMatter } from '../../library/component.js';
import { parseReference, selectorsOf } from '../../library/component-id.js';
import type { Library } from '../../library/library.js';
import { settle } from '../../library/versions.js';
import type { Placed } from './naming.js';

export interface Linked extends Placed {
  fields: FrontMatter;
  readonly dropped: string[];
}

const orAbsent = (items: readonly string[]): string[] | undefined =>
  items.length > 0 ? [...new Set(items)] : undefined;
const idOf = (reference: string): string => reference.replace(/(:|@[\^~<>=*]).*/s, '');

/** Turns what the sources call each other into ids, and drops each link that would stop a build. */
export function link(library: Library, components: readonly Component[], placed: readonly Placed[]): Linked[] {
  const find = finder(components, placed);
  const linked = placed.map((draft): Linked => {
    const { links = {}, fields } = draft;
    const dropped = [...draft.dropped];
    const ids = (key: 'requires' | 'conflicts' | 'recommends'): string[] | undefined =>
      orAbsent(
        (links[key] ?? []).flatMap((name) => {
          const id = find(name, draft);
          if (!id) dropped.push(`${key} ${name} (not imported)`);
          return id && idOf(id) !== draft.id ? id : [];
        }),
      );
    const terms = (own: readonly string[] = [], names: readonly string[] = []): string[] | undefined =>
      orAbsent([...own, ...names.map((name) => find(name, draft) ?? name)]);
    const when = {
      include_if: terms(fields.when?.include_if, links.onlyWith),
      exclude_if: terms(fields.when?.exclude_if, links.notWith),
    };
    const [successor] = links.replaced_by ?? [];
    const relations = {
      requires: ids('requires'),
      conflicts: ids('conflicts'),
      recommends: ids('recommends'),
      // One that was not imported stays as written: it still says that this component is deprecated.
      replaced_by: (successor && find(successor, draft)) ?? fields.replaced_by,
    };
    const isConditional = when.include_if ?? when.exclude_if;
    return { ...draft, dropped, fields: { ...fields, ...relations, when: isConditional && when } };
  });
  loosenRequirements(library, linked);
  return linked;
}

/** Looks in the asker's own file, then in this run, then among earlier imports and the library's ids. */
function finder(
  components: readonly Component[],
  placed: readonly Placed[],
): (name: string, asker: Placed) => string | undefined {
  const ids = new Map<string, string>();
  for (const { id } of components) ids.set(id, id);
  for (const { id, meta } of components) {
    if (typeof meta.origin?.key === 'string') ids.set(foldName(meta.origin.key), id);
  }
  for (const { id, key, file } of placed.toReversed()) {
    if (key !== undefined) ids.set(foldName(key), id).set(`${file.path}\0${foldName(key)}`, id);
  }
  return (written, { form, file }) => {
    const lookUp = (text: string): string | undefined => {
      const name = foldName(text);
      // Modules also name each other by folder, as in frontend/react.
      return ids.get(`${file.path}\0${name}`) ?? ids.get(name) ?? ids.get(name.slice(name.lastIndexOf('/') + 1));
    };
    if (form !== 'component') return lookUp(written);
    const reference = settle(parseReference(written), ({ id }) => lookUp(id) !== undefined);
    const id = lookUp(reference.id);
    return id && id + selectorsOf(reference);
  };
}

/** A requirement that closes a cycle, or brings in a conflict, becomes a recommendation. */
function loosenRequirements(library: Library, linked: readonly Linked[]): void {
  const drafts = new Map(linked.filter(({ isRepeat }) => !isRepeat).map((draft) => [draft.id, draft]));
  const requiring = [...drafts.values()].filter(({ fields }) => fields.requires);
  const resolveAll = (chosen: readonly Linked[]): Resolution | UserError => {
    const choices = chosen.map(({ id }) => ({ reference: parseReference(id), reason: '' }));
    return attempt(() =>
      resolve(choices, new Set(), (reference) => {
        const { requires, conflicts, version } =
          drafts.get(reference.id)?.fields ?? library.load(reference)?.meta ?? {};
        // Conditions are left out, since any of them may be met one day.
        return { kind: reference.kind, meta: { requires, conflicts, version }, warnings: [] } as unknown as Component;
      }),
    );
  };
  const loosen = (draft: Linked, isLoose: (id: string) => boolean, reason: string): void => {
    const { requires = [], recommends = [] } = draft.fields;
    const loose = requires.filter((text) => isLoose(idOf(text)));
    const kept = requires.filter((text) => !loose.includes(text));
    draft.fields = { ...draft.fields, requires: orAbsent(kept), recommends: orAbsent([...recommends, ...loose]) };
    for (const text of loose) draft.dropped.push(`requires ${text} (${reason}, so it is only recommended)`);
  };

  let whole = resolveAll(requiring);
  while (whole instanceof CycleError) {
    const { ids } = whole;
    const at = ids.findLastIndex((id) => drafts.has(id));
    const last = drafts.get(ids[at] ?? '');
    if (!last) break;
    loosen(last, (id) => id === ids[(at + 1) % ids.length], 'a cycle');
    whole = resolveAll(requiring);
  }
  if (!(whole instanceof UserError) && whole.conflicts.length === 0) return;
  for (const draft of requiring) {
    const alone = resolveAll([draft]);
    const isSound = !(alone instanceof UserError) && alone.conflicts.length === 0;
    const isOwnSection = (id: string): boolean => drafts.get(id)?.file === draft.file;
    if (!isSound) loosen(draft, (id) => !isOwnSection(id), 'together they would not build');
  }
}
