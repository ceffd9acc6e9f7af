import { join, posix } from 'node:path';
import { applyPatch, formatPatch, OMIT_HEADERS, structuredPatch } from 'diff';
import { isOwn } from '../../authoring/authoring-plan.js';
import { UserError } from '../../base/errors.js';
import { assertInside, portablePath } from '../../disk/paths.js';
import { readText, requireText, type TextFile } from '../../disk/read.js';
import { encodeText } from '../../formats/decode.js';
import { splitFrontMatter } from '../../formats/front-matter.js';
import { bundleFolder, readBundle } from '../../library/bundled-files.js';
import { type Component, mergeComponents } from '../../library/component.js';
import { addsToAnother, flattened } from '../../library/format-component.js';
import { shortRevision } from '../../remote/lock-file.js';
import { ORIGINALS_FOLDER } from '../../sharing/import/as-library.js';
import { configuredPath, enclosingRepository, type Workspace } from '../../workspace/workspace.js';
import { trialEvidence } from './trial-evidence.js';

export interface Contribution {
  readonly id: string;
  readonly name: string;
  /** The address, or the entry of `libraries:`. */
  readonly source: string;
  readonly revision: string | null;
  /** For `git apply`, at the top of the source. */
  readonly patch: string;
  /** For the pull request. */
  readonly text: string;
  readonly warnings: readonly string[];
}

/** The workspace's version of a component, as a change to the source or shared library that it overrides. */
export function contributionOf(workspace: Workspace, typed: string): Contribution {
  const { library } = workspace;
  const current = library.require(typed);
  const { id, name } = current;
  const files = library.files(current);
  const shared = files.find(({ layer }) => layer === 'remote' || layer === 'shared');
  if (!shared)
    throw new UserError(`${id} is not from a source or a shared library.`, 'See: forgent-wizard list components');
  if (!isOwn(current))
    throw new UserError(`${id} has no change of yours.`, `Make one with: forgent-wizard component edit ${id}`);
  const [own, theirs] = [library.read(current), library.read(shared)];
  const mine = addsToAnother(own) ? flattened(mergeComponents(own, theirs), { merge: theirs.meta.merge }) : own.source;

  const listed = shared.layer === 'remote' ? workspace.sources.find((one) => one.name === shared.library) : undefined;
  const folder = listed?.folder ?? configuredPath(workspace.root, shared.library);
  // Git takes a patch's paths from the top of the repository, and passes over one that lies elsewhere in silence.
  const checkedOut = listed ? '' : portablePath(enclosingRepository(folder) ?? folder, folder);
  const subfolder = listed?.address.kind === 'git' ? listed.address.folder : checkedOut;
  const target = listed?.pin?.fetched ? inOriginal(folder, theirs, mine) : inPlace(folder, theirs, mine);
  const warnings = [...target.warnings];
  const patches = [
    filePatch(posix.join(subfolder, target.path), target.file.bytes, encodeText(target.text, target.file.style)),
  ];
  const bundled = new Map(readBundle(bundleFolder(theirs.path)).map(({ path, bytes }) => [path, bytes]));
  for (const { path, bytes, executable } of readBundle(bundleFolder(own.path))) {
    const before = bundled.get(path);
    if (before?.equals(bytes)) continue;
    if (isPlainText(bytes) && (!before || isPlainText(before)))
      patches.push(filePatch(posix.join(subfolder, target.filesFolder, path), before, bytes, executable));
    else warnings.push(`${path} is not UTF-8 text, so the patch leaves it out.`);
  }
  const patch = patches.join('');
  if (patch === '')
    throw new UserError(`Your ${id} is the same as that of ${shared.library}.`, ...warnings.slice(0, 1));

  const source = listed?.address.location ?? shared.library;
  const base = listed?.pin ? ` It is made against ${shortRevision(listed.pin)}.` : '';
  const text = [
    `# Change ${id}`,
    `This changes "${theirs.title}" to the text that we use.${base}`,
    '## Trial results',
    ...trialEvidence(workspace, current, (message) => warnings.push(message)),
  ].join('\n\n');
  return { id, name, source, revision: listed?.pin?.revision ?? null, patch, text: `${text}\n`, warnings };
}

/** The source's file that is to change, and what it is to say. Paths are from the top of the source. */
interface Target {
  readonly path: string;
  readonly filesFolder: string;
  readonly file: TextFile;
  readonly text: string;
  readonly warnings: readonly string[];
}

function inPlace(folder: string, theirs: Component, mine: string): Target {
  const path = portablePath(folder, theirs.path);
  return { path, filesFolder: bundleFolder(path), file: requireText(theirs.path), text: mine, warnings: [] };
}

/** An imported component is not in its source, so the changed lines are looked for in the file that it came from. */
function inOriginal(folder: string, theirs: Component, mine: string): Target {
  const origin = theirs.meta.origin?.source ?? '';
  const stored = join(folder, ORIGINALS_FOLDER, origin);
  assertInside(folder, stored);
  const file = /\.(mdc?|markdown|txt)$/i.test(origin) ? readText(stored) : undefined;
  const path = origin.slice(origin.indexOf('/') + 1);
  const [before, after] = [splitFrontMatter(theirs.source, theirs.id), splitFrontMatter(mine, theirs.id)];
  // Import may have changed the lines around, such as a heading, so less and less of them has to match.
  const applied = [3, 1, 0].map((context) => {
    const patch = structuredPatch('', '', before.body, after.body, '', '', { context });
    const isAnchored = patch.hunks.every(({ lines }) => lines.some((line) => /^[ -].*\S/.test(line)));
    return file !== undefined && isAnchored && applyPatch(file.text.replace(/\n?$/, '\n'), patch);
  });
  const text = applied.find((one) => one !== false);
  if (!file || text === undefined) {
    throw new UserError(
      `${theirs.id} was imported from ${path}, and the lines that you changed are not in that file as they are here.`,
      'Make the change by hand in a clone of the source.',
    );
  }
  const warnings = before.yaml === after.yaml ? [] : [`${path} has another form, so your front matter is left out.`];
  const ended = file.text.endsWith('\n') ? text : text.replace(/\n$/, '');
  return { path, filesFolder: posix.dirname(path), file, text: ended, warnings };
}

function isPlainText(bytes: Buffer): boolean {
  return !bytes.includes(0) && Buffer.from(bytes.toString()).equals(bytes);
}

function filePatch(path: string, before: Buffer | undefined, after: Buffer, executable = false): string {
  if (before?.equals(after)) return '';
  if (before && !isPlainText(before))
    throw new UserError(`${path} is not UTF-8 in its source, so no patch can be made.`, 'Make the change by hand.');
  const hunks = formatPatch(
    structuredPatch('', '', before?.toString() ?? '', after.toString(), '', '', { context: 3 }),
    OMIT_HEADERS,
  );
  const start = before ? `--- a/${path}` : `new file mode ${executable ? 100755 : 100644}\n--- /dev/null`;
  return `diff --git a/${path} b/${path}\n${start}\n+++ b/${path}\n${hunks}`;
}
