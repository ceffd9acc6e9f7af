import { type BundledFile, freePath } from '../library/bundled-files.js';
import { type Hazard, inert } from './escape-host-syntax.js';
import { setCodeAside } from './set-code-aside.js';
import type { Skill } from './skill.js';

/** A text that is not a skill has no folder of its own, so its side files go into one of these. */
export const SIDE_FILES_FOLDER = '.agents/files';

export interface Prepared {
  /** Inert, and pointing to the files. */
  readonly body: string;
  readonly files: readonly BundledFile[];
}

/** A skill's side files lie beside its SKILL.md, which is where hosts have the agent look for them. */
export function prepareSkill({ body, files = [] }: Skill, hazards: readonly Hazard[]): Prepared {
  const path = freePath('references/code', files);
  const { text, code } = setCodeAside(body, hazards, path, "in this skill's folder");
  return { body: inert(text, hazards), files: withCode(files, path, code) };
}

/** For any other text. `folder` is as the agent is told it, and `codeName` is unique to the text in that folder. */
export function prepareText(
  { body, files = [] }: Pick<Skill, 'body' | 'files'>,
  hazards: readonly Hazard[],
  folder: string,
  codeName: string,
): Prepared {
  const path = freePath(`code/${codeName}`, files);
  const { text: separated, code } = setCodeAside(body, hazards, `${folder}/${path}`, 'in this project');
  // Some hosts read nothing outside the project, where code with a space in it is better than none.
  const staysInline = code !== undefined && folder.startsWith('~');
  const spaced = `\nSome code above has a space added, such as after \`$\`. \`${folder}/${path}\` has it as it was written.\n`;
  const text = staysInline ? body + spaced : separated;
  const tops = [...new Set(files.map((file) => `\`${file.path.replace(/\/.*/, '/')}\``))];
  const note = tops.length > 0 ? `\nPaths above that start with ${tops.join(' or ')} are under \`${folder}/\`.\n` : '';
  return { body: inert(text + note, hazards), files: withCode(files, path, code) };
}

function withCode(files: readonly BundledFile[], path: string, code: string | undefined): readonly BundledFile[] {
  return code === undefined ? files : [...files, { path, bytes: Buffer.from(code), executable: false }];
}
