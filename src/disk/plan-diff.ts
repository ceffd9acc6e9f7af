import { structuredPatch } from 'diff';
import { attempt, UserError } from '../base/errors.js';
import { decodeText } from '../formats/decode.js';
import type { Change } from './plan.js';

/** The lines of a unified diff, without its file header. */
export function diffLines(before: string, after: string): string[] {
  const patch = structuredPatch('', '', before, after, '', '', { context: 2, maxEditLength: 5000 });
  if (!patch) return ['@@ too many changes to show @@'];
  return patch.hunks.flatMap((hunk) => [`@@ line ${hunk.oldStart} @@`, ...hunk.lines]);
}

export function diffOfChange({ path, before, after }: Change): string[] {
  const textOf = (bytes: Buffer | undefined): string => (bytes ? decodeText(bytes, path).text : '');
  const lines = attempt(() => diffLines(textOf(before), textOf(after)));
  return lines instanceof UserError ? ['@@ not text @@'] : lines;
}
