import type { Domain, Evidence } from '../evidence.js';
import { hasMatch, type Repository } from '../repository.js';

const LANGUAGES: readonly (readonly [pattern: RegExp, language: string, domain?: Domain])[] = [
  [/(?<!\.d)\.[cm]?tsx?$/, 'TypeScript', 'typescript'],
  [/\.py$/, 'Python', 'python'],
  [/\.go$/, 'Go', 'go'],
  [/\.rs$/, 'Rust', 'rust'],
  [/\.java$/, 'Java', 'java'],
  [/\.c$/, 'C'],
  [/\.(cc|cpp)$/, 'C++'],
  [/\.cs$/, 'C#'],
  [/\.rb$/, 'Ruby'],
  [/\.php$/, 'PHP'],
  [/\.swift$/, 'Swift'],
  [/\.[cm]?jsx?$/, 'JavaScript'],
];

/** For a repository with no known manifest. Beside one, a stray script would only add noise. */
export function detectSources({ folders }: Repository): Evidence[] {
  return LANGUAGES.flatMap(([pattern, language, domain]) => {
    const folder = folders.find((candidate) => hasMatch(candidate, pattern));
    return folder ? [{ folder: folder.path, languages: [language], domains: [domain ?? false] }] : [];
  });
}

export function detectSql({ folders }: Repository): Evidence[] {
  const found = folders.some((folder) => hasMatch(folder, /\.sql$/i));
  return found ? [{ folder: '', languages: ['SQL'], domains: ['sql'] }] : [];
}
