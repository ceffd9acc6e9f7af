import { attempt, UsageError, UserError } from '../../base/errors.js';
import { listInWords } from '../../base/words.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Card } from '../scorecards/scorecard.js';
import {
  findVariant,
  identityOf,
  type StoredVariant,
  unknownVariant,
  type Variant,
  versionOf,
} from '../scorecards/variant.js';

/** One side of a report. Its cards outlive it, so it need not exist any more. */
export interface VariantHistory {
  /** As it stands now, else as it was last scored. */
  readonly subject: StoredVariant;
  readonly current: Variant | undefined;
  /** Of every version, the oldest first. */
  readonly cards: readonly Card[];
  /** The version that was asked for, as `NAME@VERSION`. */
  readonly pinned: string | undefined;
}

export function findEntrant(workspace: Workspace, all: readonly Card[], typed: string): VariantHistory {
  const [, name = typed, pinned] = /^(.+)@(v[0-9a-f]{8})$/.exec(typed.trim()) ?? [];
  const found = attempt(() => findVariant(workspace, name));
  const current = found instanceof UserError ? undefined : found;
  const written = name.trim().replace(/(?<=.)[/\\]$/, '');
  const identities = current
    ? [identityOf(current.subject)]
    : [
        identityOf({ kind: 'framework', name: written }),
        identityOf({ kind: 'folder', name: written }),
        identityOf({ kind: 'folder', name: `./${written}` }),
      ];
  const cards = identities
    .map((identity) => all.filter((card) => identityOf(card.subject) === identity))
    .find((some) => some.length > 0);
  const subject = current?.subject ?? cards?.at(-1)?.subject;
  if (!subject) throw found instanceof UserError ? found : unknownVariant(workspace, name);
  if (pinned) {
    const versions = new Set([subject, ...(cards ?? []).map((card) => card.subject)].map(versionOf));
    if (!versions.has(pinned))
      throw new UsageError(`${subject.name} has no version ${pinned}.`, `It has ${listInWords([...versions])}.`);
  }
  return { subject, current, cards: cards ?? [], pinned };
}

export function cardsOfVersion({ cards }: VariantHistory, version: string | undefined): readonly Card[] {
  return version === undefined ? cards : cards.filter(({ subject }) => versionOf(subject) === version);
}
