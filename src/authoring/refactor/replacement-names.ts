import { attempt, UserError } from '../../base/errors.js';
import { foldName } from '../../base/words.js';
import {
  COMPONENT_EXTENSION,
  componentName,
  findKind,
  KINDS,
  type Kind,
  type PartName,
  parseReference,
  type Reference,
} from '../../library/component-id.js';
import type { ComponentKey, Library } from '../../library/library.js';
import { type Has, settle } from '../../library/versions.js';
import type { MentionList, Role } from './mentions.js';

interface Successor {
  readonly reference: Reference;
  /** Replaces the extension of a mention that has one. */
  readonly extension?: string | undefined;
  readonly dropsParts?: boolean;
  /** Replaces the range of a mention that has one; empty drops it. */
  readonly range?: string | undefined;
}

/** What becomes of the mentions of one id. With no successor, a mention stays. */
export interface Move {
  readonly from: ComponentKey;
  successors(role: Role, parts: readonly PartName[]): readonly Successor[];
}

interface Spelling {
  readonly prefix: string;
  readonly name: string;
  readonly extension: string;
  /** These two with their `@` and `:`. */
  readonly range: string;
  readonly parts: string;
}

function spellingOf(written: string, hasRange = false): Spelling {
  const text = written.trim();
  const [whole = ''] = text.split(':');
  const path = hasRange ? whole.slice(0, whole.lastIndexOf('@')) : whole;
  const start = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
  const extension = COMPONENT_EXTENSION.exec(path)?.[0] ?? '';
  const name = path.slice(start, path.length - extension.length);
  const [range, parts] = [whole.slice(path.length), text.slice(whole.length)];
  return { prefix: path.slice(0, start), name, extension, range, parts };
}

/** Returns, for a list, the names that take the place of each item. */
export function respeller(library: Library, moves: readonly Move[]): (list: MentionList) => string[][] {
  let tags: Set<string> | undefined;
  const isTag = (name: string): boolean => {
    tags ??= new Set(library.loadAll().components.flatMap(({ meta }) => meta.tags?.map(foldName) ?? []));
    return tags.has(name);
  };
  /** A bare name in `without` or `when` also means that name in the other kinds, and in `when` a tag. */
  const meansMore = ({ kind, name }: ComponentKey, role: Role): boolean =>
    KINDS.some((other) => other !== kind && library.has({ id: '', kind: other, name })) ||
    (role === 'when' && isTag(name));

  // What is being moved counts as there, since its file may be gone already.
  const has: Has = (reference) => library.has(reference) || moves.some(({ from }) => from.id === reference.id);
  const hasRange = (text: string, kind: Kind | undefined): boolean => {
    const reference = attempt(() => settle(parseReference(text, kind ?? moves[0]?.from.kind), has));
    return !(reference instanceof UserError) && reference.range !== undefined;
  };

  const outcomeOf = (text: string, { role, kind }: MentionList): string[] => {
    const { prefix, name, extension, range, parts } = spellingOf(text, role !== 'when' && hasRange(text, kind));
    const named = prefix ? findKind(prefix.split(/[/\\]/).at(-2) ?? '') : kind;
    const isLoose = !prefix && !kind;
    const move = moves.find(({ from }) => from.name === foldName(name) && (isLoose || from.kind === named));
    // A condition takes no parts, and an extension only after a kind.
    if (!move || (role === 'when' && (parts || (isLoose && extension)))) return [text];
    const selected = attempt(() => parseReference(`x${parts}`, move.from.kind).parts);
    const successors = selected instanceof UserError ? [] : move.successors(role, selected);
    const names = successors.map(({ reference, extension: newExtension = extension, dropsParts, range: wanted }) => {
      const isSame = reference.id === move.from.id;
      const lead = isLoose && !isSame && meansMore(reference, role) ? `${reference.kind}/` : prefix;
      const newName = isSame ? name : reference.fileName.replace(COMPONENT_EXTENSION, '');
      const newRange = isSame || wanted === undefined ? range : range && wanted && `@${wanted}`;
      return `${lead}${newName}${extension && newExtension}${newRange}${dropsParts ? '' : parts}`;
    });
    const stays = names.length === 0 || (isLoose && meansMore(move.from, role));
    return [...new Set(stays ? [text, ...names] : names)];
  };

  return (list) =>
    withoutRepeats(
      list,
      list.mentions.map(({ text }) => outcomeOf(text, list)),
    );
}

/** Drops a new name that the list has already. Repeats that the user wrote stay. */
function withoutRepeats({ mentions, kind }: MentionList, outcomes: readonly string[][]): string[][] {
  const meaningOf = (text: string): string => {
    const { prefix, name, parts } = spellingOf(text);
    return `${findKind(prefix.slice(0, -1)) ?? kind}/${componentName(name)}${parts}`;
  };
  const cameFrom = new Map<string, string>();
  for (const [index, { text }] of mentions.entries()) {
    if (outcomes[index]?.includes(text)) cameFrom.set(meaningOf(text), meaningOf(text));
  }
  return mentions.map(({ text }, index) =>
    (outcomes[index] ?? []).filter((name) => {
      if (!cameFrom.has(meaningOf(name))) cameFrom.set(meaningOf(name), meaningOf(text));
      return cameFrom.get(meaningOf(name)) === meaningOf(text);
    }),
  );
}
