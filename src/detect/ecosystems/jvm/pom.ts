import { UserError } from '../../../base/errors.js';
import { MAX_NESTING } from '../../../base/limits.js';
import { lineAt } from '../../../formats/located-source.js';

/** An element with text, such as `{ path: 'project/artifactId', text: 'shop' }`. */
export interface PomValue {
  readonly path: string;
  readonly text: string;
}

const SKIPPED_SPANS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<!', '>'],
] as const;
const MAX_TAG_LENGTH = 200;

/** Enough XML for a POM. Entities are left as they are, so none can name a file. */
export function parsePom(text: string, label: string): PomValue[] {
  const values: PomValue[] = [];
  const open: string[] = [];
  const fail = (offset: number, problem: string): never => {
    throw new UserError(`${label}:${lineAt(text, offset)}: not a valid POM: ${problem}.`);
  };
  let hasProject = false;
  let end = 0;
  for (let at = text.indexOf('<'); at !== -1; at = text.indexOf('<', end)) {
    const content = text.slice(end, at).trim();
    if (content) values.push({ path: open.join('/'), text: content });
    const span = SKIPPED_SPANS.find(([start]) => text.startsWith(start, at));
    const closer = span?.[1] ?? '>';
    const close = text.indexOf(closer, at);
    if (close === -1) fail(at, 'a tag or comment is never closed');
    end = close + closer.length;
    if (span) continue;
    const tag = text.slice(at + 1, close);
    const name = /^\/?([^\s/]*)/.exec(tag.slice(0, MAX_TAG_LENGTH))?.[1] ?? '';
    hasProject ||= open.length === 0 && name === 'project';
    if (tag.startsWith('/')) {
      if (open.pop() !== name) fail(at, `</${name}> does not match the open element`);
    } else if (!tag.endsWith('/') && open.push(name) > MAX_NESTING) {
      fail(at, `nested more than ${MAX_NESTING} levels deep`);
    }
  }
  if (open.length > 0) fail(end, `<${open.at(-1)}> is never closed`);
  return hasProject ? values : fail(0, 'it has no <project> element');
}
