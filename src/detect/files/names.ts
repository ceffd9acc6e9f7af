const MANIFESTS = new Set([
  ...['package.json', 'pnpm-workspace.yaml', 'deno.json', 'deno.jsonc'],
  ...['composer.json', 'Gemfile', 'mix.exs', 'Package.swift'],
  ...['pyproject.toml', 'Pipfile', 'setup.py', 'setup.cfg', 'requirements.txt'],
  ...['go.mod', 'Cargo.toml', 'pom.xml', 'pubspec.yaml', 'CMakeLists.txt', 'meson.build'],
  ...['build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts', 'libs.versions.toml'],
  ...['tox.ini', 'tox.toml', 'noxfile.py', 'Rakefile', 'melos.yaml', '.pre-commit-config.yaml'],
]);
const MANIFEST_PATTERN =
  /^(?:(?:GNU)?makefile|\.?justfile|taskfile(?:\.dist)?\.ya?ml|\.?mise\.toml|.+\.(?:slnx?|[cf]sproj|vbproj|gemspec))$/i;
const CARGO_SETTINGS = /(?:^|\/)\.cargo\/config(?:\.toml)?$/;

/** Other people's code, build output, samples, documentation and secrets: none of it describes the project. */
const SKIPPED_FOLDERS = new Set([
  ...['node_modules', 'bower_components', 'vendor', 'vendors', 'vendored', 'vendor_bin', 'third_party', 'thirdparty'],
  ...['3rdparty', '3rd_party', 'external', 'externals', 'extern', 'deps', 'subprojects', 'carthage', 'pods'],
  ...['venv', 'site_packages', 'pycache', 'buildsrc', 'build_logic', 'generated'],
  ...['dist', 'build', 'out', 'target', 'obj', 'coverage', 'compiled', 'tmp', 'temp'],
  ...['test', 'tests', 'spec', 'testdata', 'test_data', 'fixture', 'fixtures', 'mocks', 'snapshots', 'e2e', 'fuzz'],
  ...['example', 'examples', 'sample', 'samples', 'demo', 'demos', 'playground', 'playgrounds', 'template'],
  ...['templates', 'bench', 'benches', 'benchmark', 'benchmarks', 'doc', 'docs', 'documentation', 'website'],
  ...['secret', 'secrets', 'credentials'],
]);
const SKIPPED_PATTERN = /[_.](?:fixtures|tests|docs|examples?|samples?)$|^(?:template|docs|examples?|samples?)_/;
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffd\u{e0000}-\u{e007f}]/u;

const APP_MARKS = /^(?:pubspec\.yaml|app\.json|(?:metro|capacitor|react-native)\.config\.\w+)$/;
const PLATFORMS = /^(?:android|ios|macos|linux|windows|web)$/;

/** Paths here and throughout this layer start at the root, which is `''`, and have forward slashes. */
export function pathIn(folder: string, name: string): string {
  return folder === '' || name === '' ? folder + name : `${folder}/${name}`;
}

export function lastName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function isBelow(folder: string, path: string): boolean {
  return path !== folder && (folder === '' || path.startsWith(`${folder}/`));
}

export function isAtOrBelow(folder: string, path: string): boolean {
  return path === folder || isBelow(folder, path);
}

/** `path` is `folder` or lies below it. */
export function relativeTo(folder: string, path: string): string {
  return folder === '' ? path : path.slice(folder.length + 1);
}

export function isPipeline(path: string): boolean {
  return /^\.(?:gitlab-ci|travis|circleci\/config)\.yml$|^\.github\/workflows\/[^/.][^/]*\.ya?ml$/.test(path);
}

export function isRequirements(path: string): boolean {
  const name = lastName(path);
  if (!/\.(txt|in)$/.test(name) || /^\.|secret|credential|password/i.test(name)) return false;
  return /^requirements[-_.]|[-_]requirements\.\w+$/.test(name) || path.split('/').at(-2) === 'requirements';
}

export function isManifest(path: string): boolean {
  const name = lastName(path);
  return MANIFESTS.has(name) || MANIFEST_PATTERN.test(name) || isRequirements(path) || CARGO_SETTINGS.test(path);
}

/** In the order in which they are believed. */
const GUIDES = [
  ['agent file', /^agents?\.md$/i],
  ['agent file', /^(?:claude|gemini|warp|copilot-instructions)\.md$|^\.(?:cursor|windsurf|cline)rules$/i],
  ['agent file', /^(?=.*(?:test|command|develop|workflow|project|general)).*\.mdc$/i],
  ['guide', /^contribut(?:ing|e)(?:\.(?:md|markdown|rst|txt))?$/i],
  ['guide', /^(?:develop(?:ment|ing|ers?)|hacking|testing|building)\.(?:md|markdown|rst|txt)$/i],
  ['readme', /^readme(?:\.(?:md|markdown|rst|txt))?$/i],
] as const;
export type GuideKind = (typeof GUIDES)[number][0];

export function guideOf(name: string): { kind: GuideKind; order: number } | undefined {
  const order = GUIDES.findIndex(([, pattern]) => pattern.test(name));
  const [kind] = GUIDES[order] ?? [];
  return kind && { kind, order };
}

/** The only files that are ever opened. */
export function mayOpen(path: string): boolean {
  const name = lastName(path);
  return isManifest(path) || isPipeline(path) || guideOf(name) !== undefined || /^\.git(ignore|attributes)$/.test(name);
}

/** A name with a control character cannot be shown in a one-line command. */
export function isShowable(name: string): boolean {
  return !CONTROL.test(name);
}

/** `siblings` are the files beside the folder. */
export function isSkippedFolder(path: string, siblings: readonly string[]): boolean {
  const name = lastName(path);
  if (name.startsWith('.')) return true;
  // Below here the folders are package names, such as com/example/demo.
  if (/(?:^|\/)src\/\w*[mM]ain\/(?:java|kotlin|scala|groovy)\//.test(path)) return false;
  if (/(?:^|\/)src\/\w+Test$/.test(path)) return true;
  // Flutter and React Native generate a small native shell for each platform.
  if (PLATFORMS.test(name) && siblings.some((file) => APP_MARKS.test(file))) {
    if (siblings.includes('pubspec.yaml') || /^(?:android|ios)$/.test(name)) return true;
  }
  const plain = name
    .toLowerCase()
    .replace(/^__|__$/g, '')
    .replaceAll('-', '_');
  return SKIPPED_FOLDERS.has(plain) || SKIPPED_PATTERN.test(plain);
}
