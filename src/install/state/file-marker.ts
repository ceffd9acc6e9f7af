// A file that is ours as a whole ends in a marker line, by which it is recognised and checked with no other record.

import { UserError } from '../../base/errors.js';
import { assertNoGitConflict } from '../../formats/git-conflict.js';
import { inFences, trimBlankLines } from '../../formats/markdown.js';
import { FORMS, type Form } from '../../hosts/host.js';
import {
  defuseMarkers,
  formatMarker,
  type Marked,
  type Marker,
  markerKind,
  parseMarker,
  sumOf,
} from '../../markers/marker.js';

export function formOf({ fields }: Marker): Form | undefined {
  return FORMS.find((form) => form === fields?.as);
}

/** What a stamped file holds, apart from its stamp. */
export function fileText(text: string): string {
  return trimBlankLines(defuseMarkers(text));
}

export function stamped(path: string, text: string, marker: Marker): string {
  const line = formatMarker('file', marker);
  return `${text}\n\n${path.endsWith('.toml') ? `# ${line}` : `<!-- ${line} -->`}\n`;
}

/** Undefined for a file that is not ours. The user may have added lines below the stamp. */
export function readStamp(content: string, label: string): Marked | undefined {
  const lines = content.split('\n');
  const at = lines.findLastIndex((line) => markerKind(line) === 'file');
  if (at === -1) return undefined;
  assertNoGitConflict(content, label, inFences);
  const where = `${label}:${at + 1}`;
  const marker = parseMarker(lines[at] ?? '', where);
  if (marker?.sum === undefined || !marker.fields?.path || !formOf(marker)) {
    throw new UserError(`${where}: this marker is damaged.`, 'Mend it, or delete that line to make the file your own.');
  }
  const parts = [lines.slice(0, at), lines.slice(at + 1)].map((part) => trimBlankLines(part.join('\n')));
  const text = parts.filter(Boolean).join('\n\n');
  return { id: marker.id, fields: marker.fields, sum: marker.sum, text, edited: sumOf(text) !== marker.sum };
}
