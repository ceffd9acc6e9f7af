import { basename, join } from 'node:path';
import { findInvisible, leaveOutInvisible } from '../../base/invisible-text.js';
import { listInWords } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import type { Plan } from '../../disk/plan.js';
import { listFolder } from '../../disk/read.js';
import { SKILL_HAZARDS } from '../../hosts/escape-host-syntax.js';
import { prepareSkill } from '../../hosts/side-files.js';
import { shortDescription, skillOf, skillText } from '../../hosts/skill.js';
import type { BundledFile } from '../../library/bundled-files.js';
import type { ExportSource } from './format.js';
import { planFile } from './plan-file.js';

/** SKILL.md and the files beside it. */
export function skillFolderOf({ workspace, framework, documents, warn }: ExportSource): {
  name: string;
  description: string;
  text: string;
  files: readonly BundledFile[];
} {
  const skill = skillOf(workspace, framework, documents);
  const { body, files } = prepareSkill(skill, SKILL_HAZARDS);
  const { text, warnings } = leaveOutInvisible('SKILL.md', skillText({ ...skill, body }));
  for (const warning of [...skill.warnings, ...warnings]) warn(warning);
  return { name: skill.name, description: findInvisible(shortDescription(skill.description)).text, text, files };
}

/** A skill's folder must have its name, so one is made inside `out` unless `out` is called that. */
export function planSkill(subject: ExportSource, out: string): Plan & { readonly skillFolder: string } {
  const { warn } = subject;
  const { name, text, files } = skillFolderOf(subject);
  const folder = basename(out) === name ? '' : name;
  const plan = (path: string, content: string | Buffer): Plan['changes'] =>
    planFile({ fileName: join(folder, path), content }, out, true).changes;
  const sideChanges = files.flatMap(({ path, bytes, executable }) =>
    plan(path, bytes).map((change) => ({ ...change, executable })),
  );
  const others = sideFilesIn(join(out, folder)).filter((path) => !sideChanges.some((change) => change.path === path));
  if (others.length > 0)
    warn(`The skill does not include ${listInWords(others.map(displayPath))}. Delete what an earlier export left.`);
  return { root: out, skillFolder: join(out, folder), changes: [...plan('SKILL.md', text), ...sideChanges] };
}

/** An export keeps no record, so it cannot tell an earlier one's files from the user's, and removes none. */
function sideFilesIn(skillFolder: string): string[] {
  const filesIn = (folder: string): string[] =>
    listFolder(folder).flatMap((entry) =>
      entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)],
    );
  return ['references', 'scripts', 'assets'].flatMap((name) => filesIn(join(skillFolder, name)));
}
