// What we installed is never read back as the user's words: each round would add another copy of it.
import { attempt, UserError } from '../base/errors.js';
import type { NamedText } from '../disk/named-file.js';
import { assertNoGitConflict } from '../formats/git-conflict.js';
import { inFences, scanMarkdown } from '../formats/markdown.js';
import { samplesIn } from '../system/ask-git.js';
import { findBlocks, removeBlock } from './managed-block.js';
import { markerKind } from './marker.js';

/** The text without our blocks. Undefined when all of it is ours. Git conflict markers are an error. */
export function usersText(text: string, label: string, path?: string): string | undefined {
  assertNoGitConflict(text, label, path ? samplesIn(path) : inFences);
  if (!text.includes('forgent-wizard:')) return text;
  if (scanMarkdown(text).lines.some((line) => !line.fenced && markerKind(line.text) === 'file')) return undefined;
  return withoutBlocks(text, label);
}

/** For what was typed or pasted, and may exist nowhere else: only whole blocks go, and nothing is an error. */
export function withoutPastedBlocks(text: string | undefined): string | undefined {
  if (!text?.includes('forgent-wizard:begin')) return text;
  const own = attempt(() => withoutBlocks(text, 'the pasted text'));
  return own instanceof UserError ? text : own;
}

function withoutBlocks(text: string, label: string): string | undefined {
  let rest: Buffer | undefined = Buffer.from(text);
  const blocks = findBlocks(rest, label);
  for (const { id } of blocks) rest = rest && removeBlock(rest, label, id);
  const own = rest?.toString() ?? '';
  return blocks.length > 0 && own.trim() === '' ? undefined : own;
}

export function requireUsersText({ text, label, path }: Omit<NamedText, 'bytes'>): string {
  const own = usersText(text, label, path);
  if (own !== undefined) return own;
  throw new UserError(
    `${label} holds only what forgent-wizard installed.`,
    'Name a file with your own text, or delete its forgent-wizard marker lines to make it yours.',
  );
}
