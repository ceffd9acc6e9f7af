import { listInWords, plural } from '../../base/words.js';
import { shellQuote } from '../../system/shell-quote.js';
import { describeP } from '../report/sentences.js';
import { typedName } from '../scorecards/variant.js';
import type { Effect } from './effects.js';
import type { Part } from './parts.js';

export type Finding = Effect & Omit<Part, 'without'>;

export function findingRows(findings: readonly Finding[]): string[][] {
  return [
    ['Part', 'Tokens', 'W-L-T', 'Effect', 'p'],
    ...findings.map(({ id, tokens, wins, effect, pValue }) => [
      id,
      String(tokens),
      `${wins.a}-${wins.b}-${wins.ties}`,
      effect.replace('-', ' '),
      describeP(pValue).replace(/^p (= )?| /g, ''),
    ]),
  ];
}

export function findingNotes(findings: readonly Finding[]): string[] {
  const notes = findings.flatMap(({ id, takesAlong, hasEdits, failed, unreadable, failures, lopsided }) => [
    takesAlong.length > 0 && `Leaving out ${id} also left out ${listInWords(takesAlong)}.`,
    hasEdits && `Your edits to ${id} stayed in, so it was only partly left out.`,
    failed + unreadable > 0 &&
      `Not counted for ${id}: ${failed} failed (${failures.a} with it, ${failures.b} without), ${unreadable} unreadable.`,
    lopsided && `Those failures are lopsided, so nothing is concluded about ${id}.`,
  ]);
  return [
    `W-L-T: the tasks that went better with the part, worse, and alike. Each p is corrected for ${plural(findings.length, 'comparison')} (Holm).`,
    findings.some(({ effect }) => effect === 'not-shown') &&
      '"Not shown" means that these tasks cannot tell. The part may matter on other tasks, or show with more of them.',
    ...notes,
  ].filter((line) => typeof line === 'string');
}

/** What to do about the findings. `cut` are the parts that the commands leave out of the fork. */
export function nextSteps(name: string, fork: string, findings: readonly Finding[]) {
  const harmful = findings.filter(({ effect }) => effect === 'hurts');
  // Two parts that say the same each look idle while the other is there, so only one is tried at a time.
  const [largest] = findings.filter(({ effect }) => effect === 'not-shown').sort((a, b) => b.tokens - a.tokens);
  const cut = harmful.length > 0 ? harmful : largest ? [largest] : [];
  if (cut.length === 0) return { cut, commands: [], lines: ['Every part helps, so there is nothing to cut.'] };
  const flags = [
    ...cut.map(({ id }) => `--without ${shellQuote(id)}`),
    ...(cut.some(({ hasEdits }) => hasEdits) ? ['--keep-edits'] : []),
  ];
  const commands = [
    `fork ${shellQuote(name)} --as ${shellQuote(fork)}`,
    `build ${shellQuote(fork)} ${flags.join(' ')}`,
  ].map((line) => `forgent-wizard ${line}`);
  const improvable = harmful
    .filter(({ hash }) => hash)
    .map(({ id }) => `  forgent-wizard component improve ${shellQuote(id)}`);
  const saving = plural(
    cut.reduce((sum, { tokens }) => sum + tokens, 0),
    'token',
  );
  const against = `to set against ${typedName(name)} on new tasks`;
  const lines = [
    ...(improvable.length > 0 ? ['To have the model revise a part from the tasks that it lost:', ...improvable] : []),
    harmful.length > 0
      ? `For a copy without what hurts (${saving}), ${against}:`
      : `No part is shown to hurt. For a copy without the largest one that is not shown to help (${saving}), ${against}:`,
    ...commands.map((command) => `  ${command}`),
  ];
  return { cut, commands, lines };
}
