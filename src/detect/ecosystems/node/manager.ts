import { listInWords } from '../../../base/words.js';
import { keysAt, type Table, tableAt, textAt, valueAt } from '../../files/formats.js';
import { pathIn } from '../../files/names.js';
import { hasAny } from '../../files/repository.js';
import type { Folder } from '../../files/scan.js';
import type { Notes } from '../../notes.js';

// npm is last: a stray `npm install` leaves its lock file beside any other.
const MANAGERS = ['pnpm', 'yarn', 'bun', 'npm'] as const;
export type Manager = (typeof MANAGERS)[number];

const LOCK_FILES: Record<Manager, readonly string[]> = {
  pnpm: ['pnpm-lock.yaml'],
  yarn: ['yarn.lock'],
  bun: ['bun.lock', 'bun.lockb'],
  npm: ['package-lock.json', 'npm-shrinkwrap.json'],
};

const SETTINGS_FILES: Record<Manager, readonly string[]> = {
  pnpm: ['pnpm-workspace.yaml'],
  yarn: ['.yarnrc.yml'],
  bun: ['bunfig.toml'],
  npm: [],
};

/** Undefined when no file shows one. */
export function managerOf(folder: Folder, manifest: Table, notes: Notes): Manager | undefined {
  const declared =
    textAt(manifest, 'packageManager')?.split('@')[0] ??
    textAt([valueAt(manifest, 'devEngines', 'packageManager')].flat()[0], 'name');
  return (
    MANAGERS.find((manager) => manager === declared) ??
    lockedManager(folder, notes) ??
    MANAGERS.find((manager) => hasAny(folder, ...SETTINGS_FILES[manager])) ??
    impliedManager(manifest)
  );
}

function lockedManager(folder: Folder, notes: Notes): Manager | undefined {
  const locked = MANAGERS.filter((manager) => hasAny(folder, ...LOCK_FILES[manager]));
  // Bun can be set to write a yarn.lock beside its own.
  const chosen = locked[0] === 'yarn' && locked.includes('bun') ? 'bun' : locked[0];
  if (locked.length > 1) {
    notes.file(`${pathIn(folder.path, 'package.json')} has lock files of ${listInWords(locked)}; chose ${chosen}.`);
  }
  return chosen;
}

/** The one manager that the scripts call or `engines` names. */
function impliedManager(manifest: Table): Manager | undefined {
  const scripts = Object.entries(tableAt(manifest, 'scripts'))
    // A script such as `test:bun` tries another runtime; it does not show how the project is installed.
    .filter(([name]) => !MANAGERS.some((manager) => name.includes(manager)))
    .flatMap(([, script]) => (typeof script === 'string' ? script.split(/[&|;]/) : []));
  const called = new Set(scripts.map((script) => script.trim().split(' ', 1)[0]));
  const engines = keysAt(manifest, 'engines').filter((engine) => engine !== 'bun');
  const named = MANAGERS.filter((manager) => called.has(manager) || engines.includes(manager));
  return named.length === 1 ? named[0] : undefined;
}
