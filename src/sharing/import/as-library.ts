import { join } from 'node:path';
import { plural } from '../../base/words.js';
import { portablePath } from '../../disk/paths.js';
import { type Tree, type TreeFile, writeTree } from '../../disk/tree.js';
import { Layer } from '../../library/layer.js';
import { Library } from '../../library/library.js';
import { withTemporaryFolder } from '../../system/temporary-folder.js';
import { planImport } from './plan-import.js';
import { readSources } from './read-sources.js';

/** Holds the file that each component was made from, under its `origin.source`, for `library contribute`. */
export const ORIGINALS_FOLDER = 'originals';

/** Beside skills, these are a repository's manual and its notes for contributors. */
const FORMS_OF_PAPERS = ['text', 'nested-rules'];

/** Imports files into an empty library. No date and no workspace has a part in it, so it always gives the same bytes. */
export function importAsLibrary(files: Tree, name: string): Promise<{ files: Tree; warnings: string[] }> {
  return withTemporaryFolder({}, async (scratch) => {
    const [from, root] = [join(scratch, 'from', name), join(scratch, 'library')];
    writeTree(from, files);
    const empty = { root, outputFolder: root, library: new Library([new Layer('workspace', root)], [root]) };
    const { found, failed } = readSources(empty, from);
    const hasSkills = found.some(({ form }) => form === 'skill');
    const wanted = found.filter(({ form }) => !hasSkills || !FORMS_OF_PAPERS.includes(form));
    const plan = planImport(empty, wanted, undefined);
    const made = new Map<string, TreeFile>();
    for (const { path, after, executable } of plan.changes)
      if (after) made.set(portablePath(root, path), { bytes: after, executable });
    for (const { file } of wanted) {
      const path = portablePath(from, file.path);
      const original = files.get(path);
      if (original) made.set(`${ORIGINALS_FOLDER}/${name}/${path}`, { bytes: original.bytes });
    }
    const papers = found.length - wanted.length;
    const warnings = [
      ...failed.map(({ error }) => `${error.message} It is left out.`),
      ...plan.warnings,
      ...plan.components.flatMap(({ id, dropped }) =>
        dropped.length > 0 ? `${id} lacks: ${dropped.join(', ')}.` : [],
      ),
      ...(papers > 0 ? [`Left out, since they lie beside skills: ${plural(papers, 'other text')}.`] : []),
    ];
    return { files: made, warnings: warnings.map((warning) => warning.replaceAll(from, name)) };
  });
}
