// Preloaded into the executable. It stops just before each write, or halfway through one that writes bytes, and
// there kills the process if this is write number KILL_AT, or copies the workspace to a folder of COPY_TO.
const fs = require('node:fs');
const { join, resolve, sep } = require('node:path');

const { KILL_AT, COPY_TO } = process.env;
const root = process.cwd();
const opened = new Map();
let count = 0;
let isInside = false;

function stop(name, target, content) {
  const half = name === 'writeFileSync' && Buffer.from(content).subarray(0, content.length >> 1);
  if (++count === Number(KILL_AT)) {
    if (half) fs.writeFileSync(target, half);
    process.kill(process.pid, 'SIGKILL');
  }
  if (!COPY_TO) return;
  const copy = join(COPY_TO, String(count));
  fs.cpSync(root, copy, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
  const path = opened.get(target) ?? resolve(target);
  if (!path.startsWith(root + sep)) fs.writeFileSync(join(COPY_TO, 'wrote-outside'), '');
  else if (half) fs.writeFileSync(copy + path.slice(root.length), half);
}

const { openSync } = fs;
fs.openSync = (path, ...rest) => {
  const descriptor = openSync(path, ...rest);
  if (!isInside) opened.set(descriptor, resolve(String(path)));
  return descriptor;
};

for (const name of ['writeFileSync', 'renameSync', 'linkSync', 'rmSync', 'unlinkSync', 'rmdirSync', 'mkdirSync']) {
  const real = fs[name];
  fs[name] = (target, ...rest) => {
    if (isInside || (name === 'mkdirSync' && fs.existsSync(target))) return real(target, ...rest);
    isInside = true;
    try {
      stop(name, target, rest[0]);
      return real(target, ...rest);
    } finally {
      isInside = false;
    }
  };
}
require('node:module').syncBuiltinESMExports();
