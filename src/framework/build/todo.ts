import { join } from 'node:path';
import { assertInside } from '../../disk/paths.js';
import { type Change, changeOf, textChange } from '../../disk/plan.js';
import { readText } from '../../disk/read.js';

const HEADER = '# Missing components';
const ENTRY = /^- \[[ xX]\] `([^`]+)`: write it, or let a model generate it, then build again\.$/;

function entryFor(id: string): string {
  return `- [ ] \`${id}\`: write it, or let a model generate it, then build again.`;
}

/** Only our own untouched lines come and go, so the user may keep notes in the same file. */
export function planTodo(root: string, folder: string, missingIds: readonly string[]): Change[] {
  const path = join(folder, 'TODO.md');
  assertInside(root, path);
  const file = readText(path);
  const lines = file?.text.trimEnd().split('\n') ?? [];
  const kept = lines.filter((line) => {
    const id = ENTRY.exec(line)?.[1];
    return id === undefined ? line !== HEADER || missingIds.length > 0 : missingIds.includes(id);
  });
  const added = missingIds.filter((id) => !kept.some((line) => line.includes(`\`${id}\``))).map(entryFor);
  if (added.length === 0 && kept.length === lines.length) {
    return file && missingIds.length > 0 ? [changeOf(path, file.bytes, file.bytes)] : [];
  }
  const header = added.length > 0 && !kept.includes(HEADER) ? ['', HEADER, ''] : [];
  const text = [...kept, ...header, ...added].join('\n').trim();
  return [text === '' ? changeOf(path, file?.bytes, undefined) : textChange(path, file?.bytes, `${text}\n`)];
}
