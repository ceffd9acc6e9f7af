import { resolve } from 'node:path';
import { displayPath } from '../../../disk/paths.js';
import { isFolder } from '../../../disk/read.js';
import { globalSite, projectSite, type Site } from '../../../hosts/site.js';
import { repositoryAt } from '../../../install/plan.js';
import { homeFolder } from '../../../system/user-folders.js';
import { BACK, type Back } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import { askText } from '../../prompts/text.js';
import type { Wizard } from '../../wizard.js';

export function describeSites({ workspace }: Wizard, sites: readonly Site[]): string {
  const describe = ({ root, isGlobal }: Site): string =>
    isGlobal ? 'every project' : root === workspace.root ? 'this project' : displayPath(root);
  return sites.map(describe).join(', ');
}

/** What `--global` and `--to` choose on the command line. */
export async function pickSites(wizard: Wizard): Promise<Site[] | Back> {
  for (;;) {
    const picked = await choose(wizard.session, {
      question: 'Install it where?',
      items: [
        { value: 'here', label: 'In this project', hint: 'to commit and share' },
        { value: 'global', label: 'In every project', hint: "your agents' own folders, for you alone" },
        { value: 'others', label: 'In other repositories' },
      ],
    });
    if (picked === BACK) return BACK;
    if (picked !== 'others') return [picked === 'global' ? globalSite() : projectSite(wizard.workspace.root)];
    const roots = await askForRepositories(wizard);
    if (roots.length > 0) return roots.map(projectSite);
  }
}

/** None when the user backs out. */
async function askForRepositories({ session }: Wizard): Promise<string[]> {
  const roots = new Set<string>();
  const folderOf = (text: string): string => resolve(text.trim().replace(/^~(?=[/\\]|$)/, () => homeFolder()));
  for (;;) {
    const text = await askText(session, {
      question: roots.size === 0 ? 'Which repository?' : 'Another repository?',
      placeholder: roots.size === 0 ? 'its folder, such as ../shop' : 'leave it empty to go on',
      help: [...roots].map(displayPath).join('\n'),
      check: (typed) => (isFolder(folderOf(typed)) ? undefined : `${typed.trim()} is not a folder.`),
    });
    if (text === BACK) return [];
    if (text.trim() === '') return [...roots];
    roots.add(repositoryAt(folderOf(text)));
  }
}
