import { UserError } from '../../base/errors.js';
import { oneLine, plural } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import { isFolder } from '../../disk/read.js';
import { KINDS, singular } from '../../library/component-id.js';
import type { ImportedFramework } from '../../sharing/import/plan-frameworks.js';
import type { Imported, ImportPlan } from '../../sharing/import/plan-import.js';
import type { Reading } from '../../sharing/import/read-sources.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Context } from '../context.js';
import { changesJson } from './plan.js';

const MAX_SKIPPED_SHOWN = 10;
const MAX_FILES_SHOWN = 12;
const INDENT = ' '.repeat(10);

type Plan = ImportPlan & { readonly frameworks: readonly ImportedFramework[] };

const isNew = ({ status }: Pick<Imported, 'status'>): boolean => status !== 'unchanged';

export function reportImport({ out, flags }: Context, { skipped, failed }: Reading, plan: Plan): void {
  const { components, frameworks, warnings } = plan;
  const isDryRun = flags.dryRun ?? false;
  const failures = failed.map(({ source, error }) => ({ source, error: error.line }));
  for (const { error } of failures) out.note(`error: ${error}`);
  out.warn(...warnings);
  const count = (status: Imported['status']): number => components.filter((entry) => entry.status === status).length;
  const renamed = count('renamed') > 0 ? ` (${count('renamed')} under another name)` : '';
  const made = frameworks.filter(isNew).length;
  const total = `${plural(components.filter(isNew).length, 'component')}${renamed}${made > 0 ? ` and ${plural(made, 'framework')}` : ''}`;
  const value = {
    components,
    frameworks,
    skipped: skipped.map(({ source, reason }) => ({ source, reason })),
    failed: failures,
    warnings,
    changes: changesJson(plan),
  };
  out.result(value, () => [
    ...components.flatMap((entry, at) => linesOf(entry, isDryRun, components[at - 1])),
    ...frameworks.flatMap((entry) => linesOf({ ...entry, id: `the framework ${entry.id}` }, isDryRun)),
    ...skippedLines(skipped),
    ...failures.map(({ source }) => `failed    ${oneLine(source)}`),
    `${isDryRun ? 'Would import' : 'Imported'} ${total}; ${count('unchanged')} unchanged, ${failed.length} failed.`,
    ...(isDryRun ? [] : useLines(plan)),
  ]);
}

export function nothingToImport(path: string, { skipped }: Reading): UserError {
  const label = displayPath(path);
  const help = 'See: forgent-wizard import --help';
  if (!isFolder(path)) return new UserError(`Nothing to import: ${label} is ${skipped[0]?.reason}.`, help);
  const target = skipped.find((entry) => entry.target)?.target;
  return new UserError(
    [`Nothing to import: ${label} holds no prompt, agent, rule, skill or module.`, ...skippedLines(skipped)].join('\n'),
    target ? `Name where a link leads: forgent-wizard import ${shellQuote(displayPath(target))}` : help,
  );
}

export function frameworkUse(name: string): string {
  return `Read it with: forgent-wizard show ${shellQuote(name)}. For a coding agent: forgent-wizard install ${shellQuote(name)}`;
}

function skippedLines(skipped: Reading['skipped']): string[] {
  // A link may stand for a whole collection, so each is named.
  const shown = skipped.filter(({ target }, at) => target || at < MAX_SKIPPED_SHOWN);
  const unshown = skipped.length - shown.length;
  return [
    ...shown.map(({ source, reason }) => `skipped   ${oneLine(source)}  (${oneLine(reason)})`),
    ...(unshown > 0 ? [`skipped   ${plural(unshown, 'more file')}; --json lists them`] : []),
  ];
}

function linesOf(entry: ImportedFramework & Partial<Imported>, isDryRun: boolean, above?: Imported): string[] {
  const { id, status, source, note, dropped = [], files = [] } = entry;
  const verb = status === 'unchanged' ? status : isDryRun ? 'import' : 'imported';
  // The rows of a table all lose the same columns.
  const isSaid = entry.form === 'csv' && above && isNew(above) && String(above.dropped) === String(dropped);
  // A dry run is where one looks at what a stranger's skill brings, so it leaves out none.
  const shown = isDryRun ? files : files.slice(0, MAX_FILES_SHOWN);
  const more = files.length > shown.length ? `, and ${files.length - shown.length} more that --json lists` : '';
  const details = [
    note && `${status === 'renamed' ? 'name clash: ' : ''}${note}`,
    isNew(entry) && files.length > 0 && `with ${plural(files.length, 'file')}, never run: ${shown.join(', ')}${more}`,
    isNew(entry) && dropped.length > 0 && !isSaid && `not carried over: ${dropped.join(', ')}`,
  ];
  return [
    `${verb.padEnd(10)}${id}  from ${oneLine(source)}`,
    ...details.flatMap((line) => (line ? INDENT + line : [])),
  ];
}

/** One example of each kind that came in. */
function useLines({ components, frameworks }: Plan): string[] {
  const framework = frameworks.find(isNew);
  const parts = components.filter((entry) => isNew(entry) && !(framework && entry.form === 'pair'));
  const examples = KINDS.flatMap((kind) => {
    const name = parts.find(({ id }) => id.startsWith(`${kind}/`))?.id.slice(kind.length + 1);
    return name === undefined ? [] : `  forgent-wizard build NAME --goal GOAL --${singular(kind)} ${shellQuote(name)}`;
  });
  const lead = `To use ${parts.length > 1 ? 'one' : 'it'}, build a framework with it (forgent-wizard list goals has the goals):`;
  return [...(examples.length > 0 ? [lead, ...examples] : []), ...(framework ? [frameworkUse(framework.id)] : [])];
}
