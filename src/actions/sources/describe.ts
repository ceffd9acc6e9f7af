import { plural } from '../../base/words.js';
import { shortRevision } from '../../remote/lock-file.js';
import type { ListedSource } from '../../workspace/sources.js';
import type { SourceChange, SourcesPlan } from './plan-sources.js';
import type { FileReview } from './review.js';

const VERBS = { create: 'new', delete: 'removed', update: 'changed', unchanged: '', conflict: '' } as const;

export function fileHeading({ arrival }: SourceChange, { path, action, executable }: FileReview): string {
  return `${arrival.name}/${path} (${VERBS[action]}${executable ? ', executable' : ''})`;
}

export function listedLine({ name, address, pin }: ListedSource): string {
  return `${name}: ${address.text}${pin ? ` at ${shortRevision(pin)}` : ', which is not locked yet'}`;
}

/** One line for a source that is about to be pinned, or has been. */
export function changeLine({ arrival: { name, address, pin }, earlier, isRestored, files }: SourceChange): string {
  const at = `${name}: ${address.text} at ${shortRevision(pin)}`;
  if (isRestored) return `${at}, as locked`;
  const counts = (['create', 'update', 'delete'] as const).flatMap((action) => {
    const count = files.filter((file) => file.action === action).length;
    return count > 0 ? plural(count, `${VERBS[action]} file`) : [];
  });
  return `${at}${earlier ? `, from ${shortRevision(earlier)}` : ''} (${counts.join(', ') || 'the same files'})`;
}

export function reachLines({ frameworks }: SourcesPlan): string[] {
  if (frameworks.length === 0) return ['It reaches no framework.'];
  return [
    `It reaches ${plural(frameworks.length, 'framework')}:`,
    ...frameworks.map(({ id, reason }) => `  ${id} ${reason}`),
  ];
}

/** What the registry holds against the sources whose text is new to this workspace's lock file. */
export function suspicionsOf({ sources }: SourcesPlan): string[] {
  return sources.flatMap(({ arrival, isRestored }) => (!isRestored && arrival.suspicion) || []);
}
