// Which languages the project's own source is in, by bytes. The extensions are linguist's.
import { onDemand } from '../base/on-demand.js';
import { BOUNDS } from './bounds.js';
import { captures, plainText } from './files/formats.js';
import { isManifest, pathIn } from './files/names.js';
import { ignoreRules } from './files/patterns.js';
import { ownFolders, type Repository } from './files/repository.js';

/** The fields of linguist's that we use. scripts/bundle/plugins.js leaves the others out. */
interface Linguist {
  readonly name: string;
  readonly type: string;
  readonly extensions?: readonly string[];
  readonly group?: string;
  readonly aceMode?: string;
}

/** The source of one language in one folder, without its subfolders. */
export interface Source {
  readonly folder: string;
  readonly language: string;
  readonly bytes: number;
}

const linguist = onDemand<Record<string, Linguist>>('linguist-languages');

/** Even an empty file shows what a project is written in. */
const LEAST_BYTES = 200;
const NOT_WRITTEN_HERE =
  /^\.|[.-](?:min|bundle|config|conf|d|test-d|tst|test|spec|g|gen|generated|freezed|pb|designer|blade|gradle)\.\w+$|_(?:pb2|test|generated)\.\w+$/i;
const SERVED_FOLDER = /(?:^|\/)(?:static|public|wwwroot)(?:\/|$)/;
/** Linguist calls these programming languages, but they only build, configure or check a project. */
const SUPPORTING =
  /^(?:Makefile|CMake|Meson|M4|M4Sugar|Dockerfile|Batchfile|Starlark|Gherkin|Just|QMake|Smarty|Go Template|Linker Script)$/;
/** Their scripts are in whichever of JavaScript and TypeScript the project uses. */
const COMPONENT_FILES = new Set(['.vue', '.svelte', '.astro']);

export function measureSources(repository: Repository): Source[] {
  const isForeign = foreignFiles(repository);
  const claims = claimsByExtension();
  const files = ownFolders(repository).flatMap(({ path: folder, files: names }) =>
    [...names].flatMap((name) => {
      const path = pathIn(folder, name);
      const extension = /\.[^.]+$/.exec(name)?.[0].toLowerCase() ?? '';
      if (!claims.has(extension) && !COMPONENT_FILES.has(extension)) return [];
      if (NOT_WRITTEN_HERE.test(name) || isManifest(path) || isForeign(path)) return [];
      if (extension === '.js' && SERVED_FOLDER.test(folder)) return [];
      return { folder, extension, bytes: Math.min(Math.max(repository.sizeOf(path), LEAST_BYTES), BOUNDS.sourceBytes) };
    }),
  );
  const totals = new Map<string, number>();
  for (const { extension, bytes } of files) totals.set(extension, (totals.get(extension) ?? 0) + bytes);
  const total = (extensions: readonly string[] = []): number =>
    extensions.reduce((sum, extension) => sum + (totals.get(extension) ?? 0), 0);

  const languageOf = (extension: string): string => {
    if (COMPONENT_FILES.has(extension)) return total(['.ts']) > total(['.js']) ? 'TypeScript' : 'JavaScript';
    // `.h` goes to whichever of C and C++ has more files beside it, and a tie to the better known language.
    const isKnown = ({ aceMode = 'text' }: Linguist): number => Number(aceMode !== 'text');
    const [best] = (claims.get(extension) ?? []).toSorted(
      (a, b) => total(b.extensions) - total(a.extensions) || isKnown(b) - isKnown(a),
    );
    return best?.group ?? best?.name ?? '';
  };
  const languages = new Map([...totals.keys()].map((extension) => [extension, languageOf(extension)]));
  const sources = new Map<string, Source>();
  for (const { folder, extension, bytes } of files) {
    const language = languages.get(extension) ?? '';
    const key = `${language}/${folder}`;
    sources.set(key, { folder, language, bytes: bytes + (sources.get(key)?.bytes ?? 0) });
  }
  return [...sources.values()];
}

/** The languages that a source file with each extension may be in. */
function claimsByExtension(): Map<string, Linguist[]> {
  const all = new Map<string, Linguist[]>();
  for (const language of Object.values(linguist())) {
    for (const extension of language.extensions ?? []) all.set(extension, [...(all.get(extension) ?? []), language]);
  }
  const isCode = ({ name, type }: Linguist): boolean =>
    (type === 'programming' || name === 'SQL') && !SUPPORTING.test(name);
  const claims = new Map<string, Linguist[]>();
  for (const [extension, languages] of all) {
    // A language lists its main extension first: `.ts` is TypeScript's, though XML claims it too.
    const main = languages.filter(({ extensions }) => extensions?.[0] === extension);
    const claimants = main.length > 0 ? main : languages;
    const sql = claimants.filter(({ name }) => name === 'SQL');
    if (claimants.every(isCode)) claims.set(extension, sql.length > 0 ? sql : claimants);
  }
  return claims;
}

/** What the root's .gitattributes tells linguist to leave out. */
function foreignFiles(repository: Repository): (path: string) => boolean {
  const root = repository.folderAt('');
  const text = (root && repository.read(root, '.gitattributes', plainText)) ?? '';
  const marked = /^(\S{1,160})[ \t].{0,160}?(?<![-!])linguist-(?:vendored|generated|documentation)(?!=false)/gm;
  const rules = ignoreRules(captures(text, marked).join('\n'));
  return (path) => rules(path) === true;
}
