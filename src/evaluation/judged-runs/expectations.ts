import { createContext, Script } from 'node:vm';
import { RunFailure } from '../../runners/paid-calls.js';

const PATTERN_LIMIT_MS = 1000;

export interface Expectations {
  readonly contains: readonly string[];
  readonly absent: readonly string[];
  readonly matches: readonly RegExp[];
}

export interface Finding {
  /** The first expectation that the replies do not meet; undefined for a pass. */
  readonly complaint: string | undefined;
  /** The reply, counted from 1, by which all that is wanted had come: 0 for never, undefined if nothing is wanted. */
  readonly valueTurn: number | undefined;
}

const tooSlow = new WeakSet<RegExp>();
let matcher: { readonly script: Script; readonly context: object } | undefined;

/** `/text/i` and `(?i)text` give flags. Throws a `SyntaxError` for a broken pattern. */
export function parsePattern(written: string): RegExp {
  const [, slashed, flagsAfter] = /^\/(.+)\/([gimsu]*)$/s.exec(written) ?? [];
  const [, flagsBefore, rest] = /^\(\?([ims]+)\)(.*)$/s.exec(written) ?? [];
  return new RegExp(slashed ?? rest ?? written, (flagsAfter ?? flagsBefore)?.replace('g', ''));
}

/** Holds all the replies of one conversation to the expectations. */
export function checkReplies({ contains, absent, matches }: Expectations, replies: readonly string[]): Finding {
  const turnWith = (text: string): number =>
    replies.findIndex((reply) => reply.normalize('NFC').includes(text.normalize('NFC'))) + 1;
  const wanted = [
    ...contains.map((text) => ({ turn: turnWith(text), complaint: `lacks "${text}"` })),
    ...matches.map((pattern) => ({
      turn: replies.findIndex((reply) => isMatch(pattern, reply)) + 1,
      complaint: `does not match ${pattern}`,
    })),
  ];
  const missing = wanted.find(({ turn }) => turn === 0);
  const unwanted = absent.find((text) => turnWith(text) > 0);
  return {
    complaint: missing?.complaint ?? (unwanted === undefined ? undefined : `has "${unwanted}"`),
    valueTurn: wanted.length === 0 ? undefined : missing ? 0 : Math.max(...wanted.map(({ turn }) => turn)),
  };
}

/** Only a script's time limit can interrupt a pattern that backtracks for ever. */
function isMatch(pattern: RegExp, text: string): boolean {
  matcher ??= { script: new Script('pattern.test(text)'), context: createContext() };
  try {
    if (!tooSlow.has(pattern))
      return matcher.script.runInContext(Object.assign(matcher.context, { pattern, text }), {
        timeout: PATTERN_LIMIT_MS,
      });
  } catch (error) {
    // It comes from the script's own realm, where it is no instance of our Error.
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    tooSlow.add(pattern);
  }
  throw new RunFailure('task', `The pattern ${pattern} took over a second. Remove its nested repetition.`);
}
