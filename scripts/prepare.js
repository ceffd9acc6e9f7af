// Builds dist/ for `npm install`, `npm pack` and installs from git.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { saveTypes } from './bundle/types.js';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const { name } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
// `npm pack --json` owns stdout, so the tools write to stderr.
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });

function build() {
  // A global install from git has no development tools: https://github.com/npm/cli/issues/8440
  if (!existsSync(join(root, 'node_modules', 'esbuild'))) {
    node(process.env.npm_execpath, 'ci', '--global=false', '--include=dev', '--ignore-scripts', '--prefix', root);
  }
  node('scripts/bundle.js');
  process.chdir(root);
  saveTypes('dist/types');
}

// npm links the global package to its temporary clone, which it then deletes. An empty folder in the link's place
// makes it unpack a real copy: https://github.com/npm/cli/issues/3692
function replaceGlobalLink() {
  const modules = process.platform === 'win32' ? 'node_modules' : join('lib', 'node_modules');
  const installed = join(process.env.npm_config_global_prefix, modules, name);
  if (lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(installed) === root) {
    unlinkSync(installed);
    mkdirSync(installed, { recursive: true });
  }
}

const isGlobalFromGit = /[\\/]_cacache[\\/]tmp[\\/]git-clone/.test(root) && process.env.npm_config_global === 'true';
if (!isGlobalFromGit) build();
// Such an install runs this twice. During the first run npm is still unpacking dependencies into the clone, through
// the link, so the work waits for the second. Some of them get lost that way, which is why dist/ needs none.
else if (!process.env._PACOTE_NO_PREPARE_) {
  replaceGlobalLink();
  build();
}
