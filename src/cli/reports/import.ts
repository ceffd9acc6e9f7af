import { oneLine, plural } from '../../base/words.js';
import type { Imported, ImportPlan } from '../../sharing/import/plan-import.js';
import type { Reading } from '../../sharing/import/read-sources.js';
import type { Context } from '../context.js';
import { changesJson } from './plan.js';

const MAX_SKIPPED_SHOWN = 10;
const INDENT = ' '.repeat(10);

export function reportImport({ out, flags }: Context, { skipped, failed }: Reading, plan: ImportPlan): void {
  const { components } = plan;
  const failures = failed.map(({ source, error }) => ({ source, error: error.line }));
  for (const { error } of failures) out.note(`error: ${error}`);
  const count = (status: Imported['status']): number => components.filter((entry) => entry.status === status).length;
  const renamed = count('renamed') > 0 ? ` (${count('renamed')} under another name)` : '';
  const total = plural(count('imported') + count('renamed'), 'component');
  const unshown = skipped.length - MAX_SKIPPED_SHOWN;
  out.result({ components, skipped, failed: failures, changes: changesJson(plan) }, () => [
    ...components.flatMap((entry) => linesOf(entry, flags.dryRun ?? false)),
    ...skipped.slice(0, MAX_SKIPPED_SHOWN).map(({ source, reason }) => `skipped   ${oneLine(source)}  (${reason})`),
    ...(unshown > 0 ? [`skipped   ${plural(unshown, 'more file')}; --json lists them`] : []),
    ...failures.map(({ source }) => `failed    ${oneLine(source)}`),
    `${flags.dryRun ? 'Would import' : 'Imported'} ${total}${renamed}; ${count('unchanged')} unchanged, ${failed.length} failed.`,
  ]);
}

function linesOf({ id, status, source, note, dropped }: Imported, isDryRun: boolean): string[] {
  const verb = status === 'unchanged' ? status : isDryRun ? 'import' : 'imported';
  return [
    `${verb.padEnd(10)}${id}  from ${oneLine(source)}`,
    ...(note ? [`${INDENT}${status === 'renamed' ? 'name clash: ' : ''}${note}`] : []),
    ...(status !== 'unchanged' && dropped.length > 0 ? [`${INDENT}not carried over: ${dropped.join(', ')}`] : []),
  ];
}
