import { dirname, join } from 'node:path';
import * as z from 'zod/mini';
import { UsageError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { compareText } from '../../base/words.js';
import { assertInside, realPath } from '../../disk/paths.js';
import { asConflict, type Change, type Plan, planBytes, planText } from '../../disk/plan.js';
import { exists } from '../../disk/read.js';
import { readRecord, versionsOf } from '../../disk/versioned-json.js';
import { formatJson } from '../../formats/json.js';
import { skillName } from '../../hosts/skill.js';
import type { ExportSource } from '../export/format.js';
import { siteTree } from './site.js';

const RECORD_FILE = '.forgent-site.json';
const RECORD_VERSION = 1;
const MARKETPLACE_NAME = /^[a-z0-9]+(-[a-z0-9]+)*$/;
/** The places that an export writes to. A record that names any other cannot have it deleted. */
const OWN_PATH =
  /^(?!.*\.\.[/\\])(goal_map\.json$|(components-library|plugins|\.claude-plugin|\.well-known\/agent-skills)\/)/;

const recordSchema = z.object({
  version: z.literal(RECORD_VERSION),
  marketplace: z.string().check(z.regex(MARKETPLACE_NAME)),
  /** The hash of each file as it was written, which tells an earlier export from a person's work. */
  files: z.record(z.string(), z.string()),
});

/** Written where they are missing, and the user's from then on. */
const HOSTING_FILES = {
  '.gitattributes':
    '# The index has digests of these files, so git must not change their line ends.\n.well-known/** -text\n',
  // Without it, GitHub Pages leaves out folders that start with a dot.
  '.nojekyll': '',
};

export interface SitePlan extends Plan {
  readonly marketplace: string;
}

/** `out` ends up with exactly these frameworks. Files that no export wrote are left alone. */
export function planSite(subjects: readonly [ExportSource, ...ExportSource[]], out: string, named?: string): SitePlan {
  const [{ workspace, framework }] = subjects;
  if (realPath(out) === workspace.root)
    throw new UsageError(
      'A site cannot be the workspace itself, whose library and goal map it would replace.',
      'Name a folder with --out.',
    );
  if (named !== undefined && !MARKETPLACE_NAME.test(named))
    throw new UsageError(`"${named}" cannot name a marketplace.`, 'Use lower-case letters, digits and hyphens.');
  const recordPath = join(out, RECORD_FILE);
  assertInside(out, recordPath);
  const records = versionsOf(readRecord(recordPath, recordSchema, RECORD_VERSION));
  const marketplace = named ?? records[0]?.marketplace ?? skillName(framework.name);
  const tree = siteTree(subjects, marketplace);
  const gone = records
    .flatMap(({ files }) => Object.keys(files))
    .filter((path) => !tree.has(path) && OWN_PATH.test(path));
  const changes = [...new Set([...gone, ...tree.keys()])].sort(compareText).flatMap((path): Change | [] => {
    const file = tree.get(path);
    const change = { ...planBytes(out, join(out, path), file?.bytes), executable: file?.executable };
    if (!change.before) return file ? change : [];
    const sum = sumOf(change.before);
    const isOurs = records.some(({ files }) => files[path] === sum) || (file && sumOf(file.bytes) === sum);
    return isOurs ? change : asConflict(change, 'it is not as an export left it.');
  });
  const hosting = Object.entries(HOSTING_FILES).flatMap(([name, text]) =>
    exists(join(out, name)) ? [] : planText(out, join(out, name), text),
  );
  const sums = [...tree].sort(([a], [b]) => compareText(a, b)).map(([path, { bytes }]) => [path, sumOf(bytes)]);
  const record = formatJson({ version: RECORD_VERSION, marketplace, files: Object.fromEntries(sums) });
  const emptied = new Set<string>();
  for (const path of gone) for (let at = dirname(path); at !== '.'; at = dirname(at)) emptied.add(join(out, at));
  return {
    root: out,
    marketplace,
    changes: [...changes, ...hosting, { ...planText(out, recordPath, record), internal: true }],
    pruneFolders: [...emptied].sort((a, b) => b.length - a.length),
  };
}

export function siteLines({ marketplace }: SitePlan, { framework }: ExportSource): string[] {
  return [
    'Push the folder as a git repository, or upload it to a static host. With its URL, others run one of:',
    '  forgent-wizard library add URL',
    '  npx skills add URL',
    `  claude plugin marketplace add URL, then claude plugin install ${skillName(framework.name)}@${marketplace}`,
  ];
}

/** A checkout with other line ends has the same sum. */
function sumOf(bytes: Buffer): string {
  return hashText(bytes.toString('latin1').replaceAll('\r\n', '\n'));
}
