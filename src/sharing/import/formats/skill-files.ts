import { dirname } from 'node:path';
import { attempt, UserError } from '../../../base/errors.js';
import { SIZE_LIMITS } from '../../../base/limits.js';
import { isLink, isWithin, portablePath, realPath } from '../../../disk/paths.js';
import { isExecutable, readBytes } from '../../../disk/read.js';
import {
  type BundledFile,
  bundledPathProblem,
  bundleLimitProblem,
  foldPath,
  isClutter,
} from '../../../library/bundled-files.js';
import type { SourceFile, Sources } from '../format.js';
import { walk } from '../walk.js';

/** Codex's settings for the skill as it was, which would be wrong for a framework. */
const HOST_SETTINGS = 'agents/openai.yaml';

export const isSkill = ({ name }: { readonly name: string }): boolean => name.toLowerCase() === 'skill.md';

/** The files that come with a skill. Where a limit is reached, those that its text names come first. */
export function takeSkillFiles(skill: SourceFile, sources: Sources): { files: BundledFile[]; dropped: string[] } {
  const folder = dirname(skill.path);
  const paths = sources.isOneFile ? namedBeside(skill) : takeCompanions(skill, sources);
  const companions = paths
    .map((source) => ({ source, path: portablePath(folder, source) }))
    .filter(({ path }) => !isClutter(path));
  const text = companions.length > 0 ? skill.text() : '';
  const rank = (path: string): number => (text.includes(path) ? 0 : text.includes(`${dirname(path)}/`) ? 1 : 2);
  const kept = new Map<string, BundledFile>();
  const dropped: string[] = [];
  let size = 0;
  for (const { source, path } of companions.toSorted((a, b) => rank(a.path) - rank(b.path))) {
    const bytes = attempt(() => {
      const isTwin = kept.has(foldPath(path)) && 'another file differs from it only in letter case';
      const problem = bundledPathProblem(path) ?? (isTwin || placeProblem(source, folder, sources.root));
      if (problem || path === HOST_SETTINGS) throw new UserError(problem ?? "a host's settings");
      const read = bundleLimitProblem(kept.size + 1, size) ? Buffer.of() : readBytes(source, SIZE_LIMITS.bundle);
      const limit = bundleLimitProblem(kept.size + 1, size + (read?.length ?? 0));
      if (limit || !read) throw new UserError(limit ?? 'a link to nothing');
      return read;
    });
    if (bytes instanceof UserError) dropped.push(`${path} (${bytes.message.replace(/\.$/, '')})`);
    else {
      kept.set(foldPath(path), { path, bytes, executable: isExecutable(source) });
      size += bytes.length;
    }
  }
  const byPath = new Map([...kept.values()].map((file) => [file.path, file]));
  return { files: companions.flatMap(({ path }) => byPath.get(path) ?? []), dropped };
}

/** Skills may share a linked folder within the named one. Any other link could put a private file into a pack. */
function placeProblem(source: string, folder: string, root: string): string | undefined {
  const real = realPath(source);
  const own = realPath(folder);
  if (isWithin(own, real) && !isClutter(portablePath(own, real))) return undefined;
  const isHidden = portablePath(own, real)
    .split('/')
    .some((name) => name !== '..' && name.startsWith('.'));
  return isWithin(root, real) && !isHidden && !isLink(source) ? undefined : 'a link that leads out of the skill';
}

/** A repository that is a skill may hold further skills, a persona and its hosts' folders. Those stand for themselves. */
function takeCompanions(skill: SourceFile, sources: Sources): string[] {
  const folder = dirname(skill.path);
  const others = sources.below(folder).filter((other) => other !== skill && other.name !== 'persona.json');
  const nested = others.filter(isSkill).map(({ path }) => dirname(path));
  const paths = others
    .map(({ path }) => path)
    .filter((path) => !portablePath(folder, path).startsWith('.') && !nested.some((inner) => isWithin(inner, path)));
  for (const path of paths) sources.take(path);
  return paths;
}

/** A lone SKILL.md may lie among unrelated files, so it gets only the files and folders that its text names. */
function namedBeside(skill: SourceFile): readonly string[] {
  const words = new Set(skill.text().match(/[\p{L}\p{N}_.-]*[\p{L}\p{N}]\/?/gu));
  const isNamed = (name: string): boolean => words.has(`${name}/`) || (name.includes('.') && words.has(name));
  return walk(dirname(skill.path), [], (name) => isNamed(name) && !isSkill({ name })).files;
}
