import ignore from 'ignore';
import picomatch from 'picomatch';
import { BOUNDS } from '../bounds.js';
import { isBelow, relativeTo } from './names.js';

/** Whether the patterns of the workspace at `root` take in `folder`. A leading `!` leaves out. */
export function isMember(root: string, patterns: readonly string[], folder: string): boolean {
  if (!isBelow(root, folder)) return false;
  const matching = patterns
    .slice(0, BOUNDS.workspacePatterns)
    .filter((pattern) => isAffordable(pattern) && matcherOf(pattern)(relativeTo(root, folder)));
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith('!'));
}

/** The form of Cargo's and uv's workspace tables. */
export function memberPatterns(members: readonly string[], exclude: readonly string[]): string[] {
  return [...exclude.map((pattern) => `!${pattern}`), ...members];
}

const matchers = new Map<string, (path: string) => boolean>();

function matcherOf(pattern: string): (path: string) => boolean {
  // Parentheses, bars and pluses would reach the regular expression as they are.
  const glob = pattern.replace(/^!|\/$/g, '').replace(/[()|+]/g, '\\$&');
  const matcher = matchers.get(glob) ?? (glob ? picomatch(glob, { noextglob: true, windows: false }) : () => false);
  matchers.set(glob, matcher);
  return matcher;
}

/** The rules of one .gitignore: true for an ignored path, false for one taken back with `!`. Folders end in `/`. */
export type IgnoreRules = (path: string) => boolean | undefined;

export function ignoreRules(text: string): IgnoreRules {
  const lines = text.split('\n').filter((line) => /^[^#]/.test(line) && isAffordable(line));
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(lines.slice(0, BOUNDS.ignorePatterns));
  return (path) => {
    const { ignored, unignored } = rules.test(path);
    return ignored || unignored ? ignored : undefined;
  };
}

/** A pattern becomes a regular expression, whose time grows steeply with each wildcard. */
function isAffordable(pattern: string): boolean {
  return pattern.length <= BOUNDS.textLength && (pattern.match(/\*+|\{/g)?.length ?? 0) <= BOUNDS.wildcards;
}
