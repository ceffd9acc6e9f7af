import { UserError } from '../../base/errors.js';
import { formatSize, SIZE_LIMITS } from '../../base/limits.js';
import { displayPath } from '../../disk/paths.js';
import { splitParts } from '../../library/component.js';
import { componentText } from '../../library/format-component.js';
import type { ImportedComponent } from './format.js';

// Room for the origin, and for links that grow when they become ids.
const RESERVED_BYTES = 4096;

/** Refuses what the library would refuse to load. */
export function assertUsable(draft: ImportedComponent, path: string): ImportedComponent {
  const text = componentText(draft.fields, draft.body);
  const size = Buffer.byteLength(text + JSON.stringify(draft.links ?? ''));
  const label = displayPath(path);
  if (size + RESERVED_BYTES > SIZE_LIMITS.component) {
    throw new UserError(
      `${label} is too large for one component: limit ${formatSize(SIZE_LIMITS.component)}.`,
      'Split it.',
    );
  }
  if (text.includes('\0')) throw new UserError(`${label} holds a NUL character.`, 'Remove it.');
  if (Object.values(splitParts(draft.body)).every((part) => part === '')) {
    throw new UserError(`${label}:1: it has no text to import.`);
  }
  return draft;
}
