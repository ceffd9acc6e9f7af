// What we installed is never read back as the user's words: each round would add another copy of it.
import { UserError } from '../base/errors.js';
import { assertNoGitConflict } from '../formats/git-conflict.js';
import { inFences, scanMarkdown } from '../formats/markdown.js';
import { findBlocks, removeBlock } from './managed-block.js';
import { markerKind } from './marker.js';

/** The text without our blocks. Undefined when all of it is ours. Git conflict markers are an error. */
export function usersText(text: string, label: string): string | undefined {
  assertNoGitConflict(text, label, inFences);
  if (!text.includes('forgent-wizard:')) return text;
  if (scanMarkdown(text).lines.some((line) => !line.fenced && markerKind(line.text) === 'file')) return undefined;
  let rest: Buffer | undefined = Buffer.from(text);
  const blocks = findBlocks(rest, label);
  for (const { id } of blocks) rest = rest && removeBlock(rest, label, id);
  const own = rest?.toString() ?? '';
  return blocks.length > 0 && own.trim() === '' ? undefined : own;
}

export function requireUsersText({ text, label }: { readonly text: string; readonly label: string }): string {
  const own = usersText(text, label);
  if (own !== undefined) return own;
  throw new UserError(
    `${label} holds only what forgent-wizard installed.`,
    'Name a file with your own text, or delete its forgent-wizard marker lines to make it yours.',
  );
}
