import { dirname } from 'node:path';
import { isWithin, portablePath } from '../../../disk/paths.js';
import { exists } from '../../../disk/read.js';
import { enclosingRepository } from '../../../workspace/workspace.js';
import type { ImportFormat, Sources } from '../format.js';
import { promptDraft, readAnyPrompt } from '../prompt-file.js';

const RULES_FILE = /^(agents|claude|gemini)(\.local|\.override)?\.md$/i;

/** An agent reads the AGENTS.md of a subfolder only for work in there, so it becomes a domain for that folder. */
export const nestedRules: ImportFormat = {
  id: 'nested-rules',
  read(file, sources) {
    if (!RULES_FILE.test(file.name)) return undefined;
    const folder = dirname(file.path);
    // A host's own folder, as in .claude/CLAUDE.md, stands for the one that holds it.
    const scope = portablePath(projectOf(folder, sources), folder).replace(/(^|\/)\.[^/]*$/, '');
    if (scope === '') return undefined;
    const globs = [`${scope.replace(/[*?[\]{}()!,]/g, '\\$&')}/**`];
    const draft = promptDraft(scope, readAnyPrompt(file), () => ({ kind: 'domains', globs }));
    // Not every reader gets the globs, so the title says it too.
    return [{ ...draft, fields: { ...draft.fields, title: `Files in ${scope}/` } }];
  },
};

/** The folder's repository or workspace, whichever is nearer. One that lies in a hidden folder of it is only a copy. */
function projectOf(folder: string, { root, workspaceRoot }: Sources): string {
  const repository = exists(`${folder}/.git`) ? folder : enclosingRepository(folder);
  const [nearest = root] = [repository ?? [], isWithin(workspaceRoot, folder) ? workspaceRoot : []]
    .flat()
    .sort((a, b) => b.length - a.length);
  return isWithin(nearest, root) && /(^|\/)\./.test(portablePath(nearest, root)) ? root : nearest;
}
