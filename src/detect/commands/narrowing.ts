// Whether a command's arguments confine it to a part of the project.
import type { Purpose } from '../evidence.js';

const PLACEHOLDER = /<[^>]*>|\{[^}]*\}|\[[a-z -]{3,}\]$|(?:^| )\.\.\.|path\/to\//;
const TEST_FILTER =
  /^(?:-k|-t|-run|-R|-g|--grep|--filter|--tests|--plain-name|--name|--testNamePattern|--test-name-pattern|-Dtest|-only-testing\S*|TEST|TESTS|SPEC)(?:=|$)/;
const TEST_FILE = /::|\.(?:py|rb|php|exs|dart|[cm]?[jt]sx?)(?::\d+)?["']?$|_test\.go$/;
const PACKAGE_FILTER =
  /^(?:--package|-pl|--projects|--test|--bin|--example|--workspace=\S+|-F|--filter|--testsuite|--manifest-path)(?:=|$)/;
/** Arguments that still mean everything, or everything that is run day to day. */
const WHOLE =
  /^["']?(?:\.|\.\/\.\.\.|\/\/\.\.\.|(?:\.\/)?(?:src|lib|spec|tests?(?:\/unit(?:_?tests?)?)?)\/?|\S+\.slnx?|\w+=\S*)["']?$/;
const TAKES_PATH =
  /^(?:-[cCfo]|--(?:config\w*|cov\w*|ignore|test-dir|solution|settings|junit-?xml|results-directory|project)|-(?:coverprofile|project|workspace))$/;
const TAKES_NOTHING =
  /^(?:--|-[vxqs]+|-race|-short|--(?:all|workspace|locked|frozen|verbose|lib|release|all-features|compact|parallel|run|coverage|no-daemon|stacktrace))$/;

/** `single`: it shows how to run one test. `part`: it serves one package, or has a blank to fill in. */
export function narrowingOf(purpose: Purpose, rest: string): 'single' | 'part' | undefined {
  const words: readonly string[] = rest.match(/(?:"[^"]*"|'[^']*'|<[^>]*>|\S)+/g) ?? [];
  const targets = words.filter((word, at) => {
    const before = words[at - 1] ?? '';
    if (word.startsWith('-') || WHOLE.test(word) || TAKES_PATH.test(before)) return false;
    const isValue = before.startsWith('-') && !before.includes('=') && !TAKES_NOTHING.test(before);
    return !isValue || word.includes('/') || TEST_FILE.test(word);
  });
  const isFiltered = words.some(
    (word, at) => PACKAGE_FILTER.test(word) || (word === '-p' && /^[a-z](?!o:)/.test(words[at + 1] ?? '')),
  );
  const isBlank = PLACEHOLDER.test(rest);
  if (purpose === 'test') {
    const isExcluding = /!=|["' ]not /.test(rest);
    if (words.some((word) => TEST_FILTER.test(word)) && !isExcluding) return 'single';
    if (
      targets.some(
        (word) => TEST_FILE.test(word) || (PLACEHOLDER.test(word) && /test|file|path|name|pattern/i.test(word)),
      )
    )
      return 'single';
    return isBlank || (isFiltered && !isExcluding) || targets.length > 0 ? 'part' : undefined;
  }
  // `npm install left-pad` installs something else, while a linter is simply told where the source is.
  const isOtherThing =
    purpose === 'setup'
      ? targets.length > 0
      : targets.some((word) => TEST_FILE.test(word) || /example|docs?\b/.test(word));
  return isBlank || isFiltered || isOtherThing ? 'part' : undefined;
}
