import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { nearest } from '../../base/did-you-mean.js';
import { attempt, UserError } from '../../base/errors.js';
import { displayPath } from '../../disk/paths.js';
import { exists, listNames } from '../../disk/read.js';
import { BACK, type Back } from '../prompt.js';
import { choose } from '../prompts/list.js';
import { askText, type TextOptions } from '../prompts/text.js';
import type { Session } from '../session.js';

interface TextOrPathOptions<T> extends Pick<TextOptions, 'question' | 'placeholder'> {
  fromText(text: string): T;
  fromFile(path: string): T;
}

const LONGEST_PATH = 1000;

/** Asks for some text, or the path of a file that holds it. A path that leads nowhere is never taken for the text unasked. */
export async function askTextOrPath<T>(session: Session, options: TextOrPathOptions<T>): Promise<T | Back> {
  let value: string | undefined;
  for (;;) {
    const typed = await askText(session, { ...options, value, multiline: true });
    if (typed === BACK) return BACK;
    value = typed;
    const text = typed.trim();
    const paths = pathsMeantBy(text);
    const found = paths.find((path) => attempt(() => exists(path)) === true);
    const missing = found === undefined && looksLikePath(text) ? paths.at(-1) : undefined;
    if (missing !== undefined && !(await confirmAsText(session, missing))) continue;
    const answer = await session.attempt(() => (found ? options.fromFile(found) : options.fromText(text)));
    if (answer !== undefined) return answer;
  }
}

/** As typed, and as a shell would read it: a terminal quotes or escapes the path of a file that is dropped on it. */
export function pathsMeantBy(text: string): string[] {
  if (text === '' || text.length > LONGEST_PATH || text.includes('\n')) return [];
  const unquoted = /^(['"])(.+)\1$/.exec(text)?.[2] ?? text.replace(/\\([ ()'&])/g, '$1');
  return [resolve(text), resolve(unquoted.replace(/^~(?=[/\\])/, homedir))];
}

function looksLikePath(text: string): boolean {
  const startsAsPath = /^['"]?([.~]{0,2}[/\\]|[a-z]:\\)/i.test(text);
  const endsAsDocument = /\.(md|markdown|txt|log|ya?ml|json)['"]?$/i.test(text) && text.split(' ').length <= 4;
  return startsAsPath || endsAsDocument || (!/\s/.test(text) && /[/\\]|\.[a-z]\w{0,7}$/i.test(text));
}

async function confirmAsText(session: Session, path: string): Promise<boolean> {
  const names = attempt(() => listNames(dirname(path)));
  const meant = names instanceof UserError ? undefined : nearest(basename(path), names);
  const answer = await choose(session, {
    question: `${displayPath(path)} does not exist.`,
    intro: meant ? [{ text: `Did you mean ${displayPath(join(dirname(path), meant))}?` }] : [],
    items: [
      { value: false, label: 'Correct the path' },
      { value: true, label: 'It is no path: use it as typed' },
    ],
  });
  return answer === true;
}
