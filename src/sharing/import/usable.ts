import { dirname } from 'node:path';
import { UserError } from '../../base/errors.js';
import { findInvisible } from '../../base/invisible-text.js';
import { formatSize, SIZE_LIMITS } from '../../base/limits.js';
import { bundleWarnings } from '../../library/bundled-files.js';
import { splitParts } from '../../library/component.js';
import { componentText } from '../../library/format-component.js';
import { EmptySource, type ImportedComponent } from './format.js';

// Room for the origin, and for links that grow when they become ids.
const RESERVED_BYTES = 4096;

export function fitsComponent({ fields, body, links }: ImportedComponent): boolean {
  const size = Buffer.byteLength(componentText(fields, body) + JSON.stringify(links ?? ''));
  return size + RESERVED_BYTES <= SIZE_LIMITS.component;
}

/** Takes out what a reader cannot see, and refuses what the library would refuse to load. */
export function usable(written: ImportedComponent, label: string): ImportedComponent & { warnings: string[] } {
  const { name, fields, body, documents, files = [] } = written;
  // Looked for in what was read, since JSON and YAML can also write such characters as escapes.
  const hidden = new Set<string>();
  const visible = JSON.parse(JSON.stringify({ name, fields, body, documents }), (_, value) => {
    if (typeof value !== 'string') return value;
    const { text, found } = findInvisible(value);
    if (found) hidden.add(found);
    return text;
  });
  const draft: ImportedComponent = hidden.size > 0 ? { ...written, ...visible } : written;
  if (!fitsComponent(draft)) {
    const limit = formatSize(SIZE_LIMITS.component);
    throw new UserError(`${label} is too large for one component: limit ${limit}.`, 'Split it.');
  }
  if (draft.body.includes('\0')) throw new UserError(`${label} holds a NUL character.`, 'Remove it.');
  if (Object.values(splitParts(draft.body)).every((part) => part === '')) throw new EmptySource();
  const warnings = [
    ...(hidden.size > 0 ? [`${label} has invisible characters, which are left out: ${[...hidden].join('; ')}.`] : []),
    ...bundleWarnings(dirname(label), files).map((warning) => `${warning} It is bundled as it is.`),
  ];
  return { ...draft, warnings };
}
