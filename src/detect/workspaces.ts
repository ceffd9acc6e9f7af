import { BOUNDS } from './bounds.js';
import { isBelow } from './names.js';

/** Whether the patterns of the workspace at `root` take in `folder`. Knows `*`, `**` and a leading `!`. */
export function isMember(root: string, patterns: readonly string[], folder: string): boolean {
  if (!isBelow(root, folder)) return false;
  const names = folder.slice(root === '' ? 0 : root.length + 1).split('/');
  const matching = patterns
    .slice(0, BOUNDS.workspacePatterns)
    .filter((pattern) => pattern.length <= BOUNDS.textLength && matchesPath(pattern.replace(/^!/, ''), names));
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}

/** The form of Cargo's and uv's workspace tables. */
export function memberPatterns(members: readonly string[], exclude: readonly string[]): string[] {
  return [...exclude.map((pattern) => `!${pattern}`), ...members];
}

// Patterns come from the repository, so they are never turned into regular expressions, which could backtrack.
function matchesPath(pattern: string, names: readonly string[]): boolean {
  let reached = [0];
  for (const part of pattern.split('/').filter((part) => part !== '' && part !== '.')) {
    const [first] = reached;
    if (first === undefined) return false;
    reached =
      part === '**'
        ? Array.from({ length: names.length - first + 1 }, (_, step) => first + step)
        : reached.filter((at) => at < names.length && matchesName(part, names[at] ?? '')).map((at) => at + 1);
  }
  return reached.includes(names.length);
}

function matchesName(pattern: string, name: string): boolean {
  const [head = '', ...pieces] = pattern.split('*');
  const tail = pieces.pop();
  if (tail === undefined) return name === head;
  if (!name.startsWith(head)) return false;
  let at = head.length;
  for (const piece of pieces) {
    const found = name.indexOf(piece, at);
    if (found === -1) return false;
    at = found + piece.length;
  }
  return name.slice(at).endsWith(tail);
}
