// One tree that four readers understand: Claude Code, `skills add`, a client of the well-known index, and `library add`.
import { posix } from 'node:path';
import { compareText } from '../../base/words.js';
import type { Tree, TreeFile } from '../../disk/tree.js';
import { writeZip } from '../../formats/archives/write-zip.js';
import { formatJson } from '../../formats/json.js';
import { sha256 } from '../../remote/cache.js';
import { INDEX_PATH, INDEX_SCHEMA } from '../../remote/site.js';
import type { ExportSource } from '../export/format.js';
import { skillFolderOf } from '../export/skill.js';
import { projectNotesWarning } from './cautions.js';
import { siteLibrary } from './site-library.js';

/** No skill's name has a dot, so no skill's archive is called this. */
const LIBRARY_ARCHIVE = 'forgent.library.zip';

export function siteTree(subjects: readonly ExportSource[], marketplace: string): Tree {
  const sorted = subjects.toSorted((a, b) => compareText(a.framework.name, b.framework.name));
  const library = siteLibrary(sorted, marketplace);
  const tree = new Map<string, TreeFile>(library);
  const addJson = (path: string, value: unknown): void =>
    void tree.set(path, { bytes: Buffer.from(formatJson(value)) });
  const publish = (path: string, bytes: Buffer): { url: string; digest: string } => {
    tree.set(posix.join(posix.dirname(INDEX_PATH), path), { bytes });
    return { url: path, digest: `sha256:${sha256(bytes)}` };
  };
  const skills = sorted.map((subject) => {
    const caution = projectNotesWarning(subject.framework);
    if (caution) subject.warn(caution);
    const { name, description, text, files } = skillFolderOf(subject);
    const page = Buffer.from(text);
    const folder = new Map<string, TreeFile>([['SKILL.md', { bytes: page }]]);
    for (const file of files) folder.set(file.path, file);
    for (const [path, file] of folder) tree.set(`plugins/${name}/skills/${name}/${path}`, file);
    // With no version, Claude Code goes by the commit, so that every push is an update.
    addJson(`plugins/${name}/.claude-plugin/plugin.json`, { name, description, author: { name: marketplace } });
    return files.length > 0
      ? { name, description, type: 'archive', ...publish(`${name}.zip`, zipOf(folder)) }
      : { name, description, type: 'skill-md', ...publish(`${name}/SKILL.md`, page) };
  });
  addJson(INDEX_PATH, { $schema: INDEX_SCHEMA, skills, forgent: publish(LIBRARY_ARCHIVE, zipOf(library)) });
  addJson('.claude-plugin/marketplace.json', {
    name: marketplace,
    description: `Skills from ${marketplace}, made with forgent-wizard.`,
    owner: { name: marketplace },
    plugins: skills.map(({ name, description }) => ({ name, source: `./plugins/${name}`, description })),
  });
  return tree;
}

function zipOf(tree: Tree): Buffer {
  return writeZip(new Map([...tree].map(([path, { bytes }]) => [path, bytes])));
}
