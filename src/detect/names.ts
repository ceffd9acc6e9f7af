const MANIFESTS = [
  ...['package.json', 'pnpm-workspace.yaml'],
  ...['pyproject.toml', 'Pipfile', 'setup.py', 'setup.cfg', 'tox.ini', 'requirements.txt'],
  ...['go.mod', 'Cargo.toml', 'pom.xml'],
  ...['build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts', 'libs.versions.toml'],
  ...['GNUmakefile', 'makefile', 'Makefile'],
];

/** Other people's code, build output, samples and secrets: a manifest in there does not describe the project. */
const SKIPPED_FOLDERS = new Set([
  ...['node_modules', 'bower_components', 'vendor', 'vendored', 'third_party', 'thirdparty', 'external', 'deps'],
  ...['venv', 'site_packages', 'pycache', 'pods', 'buildsrc', 'build_logic'],
  ...['dist', 'build', 'out', 'target', 'coverage', 'compiled', 'tmp', 'temp'],
  ...['test', 'tests', 'testdata', 'test_data', 'fixture', 'fixtures', 'mocks', 'snapshots', 'e2e', 'fuzz'],
  ...['example', 'examples', 'sample', 'samples', 'demo', 'demos', 'playground', 'playgrounds', 'template'],
  ...['templates', 'bench', 'benches', 'benchmark', 'benchmarks', 'doc', 'docs', 'secret', 'secrets', 'credentials'],
]);

const CI_FOLDERS = new Set(['.github', '.github/workflows', '.circleci']);
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffd]/;

/** Paths here and throughout this layer start at the root, which is `''`, and have forward slashes. */
export function pathIn(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

export function lastName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function isBelow(folder: string, path: string): boolean {
  return path !== folder && (folder === '' || path.startsWith(`${folder}/`));
}

/** `path` is `folder` or lies below it. */
export function relativeTo(folder: string, path: string): string {
  return folder === '' ? path : path.slice(folder.length + 1);
}

export function isPipeline(path: string): boolean {
  return path === '.gitlab-ci.yml' || /^\.github\/workflows\/[^/.][^/]*\.ya?ml$/.test(path);
}

export function isRequirements(path: string): boolean {
  const name = lastName(path);
  if (!/\.(txt|in)$/.test(name) || /^\.|secret|credential|password/i.test(name)) return false;
  return /^requirements[-_.]|[-_]requirements\.\w+$/.test(name) || path.split('/').at(-2) === 'requirements';
}

/** The only files that are ever opened. */
export function isManifest(path: string): boolean {
  return MANIFESTS.includes(lastName(path)) || isRequirements(path) || isPipeline(path);
}

export function isSkippedFolder(path: string): boolean {
  if (path.startsWith('.')) return !CI_FOLDERS.has(path);
  const name = lastName(path);
  // A name with a control character cannot be shown in a one-line command.
  if (name.startsWith('.') || CONTROL.test(name)) return true;
  // Java packages nest deeply and hold no manifest.
  if (/(^|\/)src\/main\/(java|kotlin|scala|groovy)\//.test(path)) return true;
  const plain = name.toLowerCase().replace(/^__|__$/g, '');
  return SKIPPED_FOLDERS.has(plain.replaceAll('-', '_')) || /[-_]fixtures$|^template-/.test(plain);
}
