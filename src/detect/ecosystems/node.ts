import { type Evidence, labelsOf } from '../evidence.js';
import { jsonTable, keysAt, type Table, textAt, textsAt, valueAt, yamlTable } from '../formats.js';
import { isBelow } from '../names.js';
import { isMember } from '../patterns.js';
import { hasAny, type Repository } from '../repository.js';
import type { Folder } from '../scan.js';
import { type Manager, managerOf } from './node-manager.js';
import { scriptCommands } from './node-scripts.js';

const BROWSER_FRAMEWORKS = {
  next: 'Next.js',
  react: 'React',
  'react-native': 'React Native',
  nuxt: 'Nuxt',
  vue: 'Vue',
  '@sveltejs/kit': 'SvelteKit',
  svelte: 'Svelte',
  '@angular/core': 'Angular',
  astro: 'Astro',
  'solid-js': 'Solid',
  preact: 'Preact',
};
const SERVER_FRAMEWORKS = {
  '@nestjs/core': 'NestJS',
  express: 'Express',
  fastify: 'Fastify',
  koa: 'Koa',
  hono: 'Hono',
};
const TOOLS = {
  turbo: 'Turborepo',
  nx: 'Nx',
  vite: 'Vite',
  vitest: 'Vitest',
  jest: 'Jest',
  mocha: 'Mocha',
  ava: 'AVA',
  '@playwright/test': 'Playwright',
  cypress: 'Cypress',
  eslint: 'ESLint',
  '@biomejs/biome': 'Biome',
  prettier: 'Prettier',
};
const SQL_PACKAGES = [
  ...['pg', 'postgres', 'mysql', 'mysql2', 'mssql', 'sqlite3', 'better-sqlite3'],
  ...['knex', 'kysely', 'sequelize', 'typeorm', 'drizzle-orm'],
];

interface Package {
  readonly folder: Folder;
  readonly manifest: Table;
  readonly patterns: readonly string[];
  readonly manager: Manager | undefined;
  readonly workspace: Package | undefined;
}

export function detectNode(repository: Repository): Evidence[] {
  const packages: Package[] = [];
  for (const folder of repository.folders) {
    const pnpm = repository.read(folder, 'pnpm-workspace.yaml', yamlTable);
    // A pnpm workspace needs no package.json at its root.
    const manifest = repository.read(folder, 'package.json', jsonTable) ?? (pnpm && {});
    if (!manifest) continue;
    const patterns = [
      ...textsAt(pnpm, 'packages'),
      ...textsAt(manifest, 'workspaces'),
      ...textsAt(manifest, 'workspaces', 'packages'),
    ];
    const workspace = packages.findLast((root) => isMember(root.folder.path, root.patterns, folder.path));
    if (!workspace && isMarker(manifest) && packages.some((outer) => isBelow(outer.folder.path, folder.path))) continue;
    const manager = workspace ? workspace.manager : managerOf(folder, manifest, repository.notes);
    packages.push({ folder, manifest, patterns, manager, workspace });
  }
  const typed = isTypeScript(repository, packages);
  return packages.map((entry) => describe(entry, typed));
}

/** Such as `{ "type": "module" }`, which only steers imports within a package. */
function isMarker(manifest: Table): boolean {
  return !['scripts', 'dependencies', 'devDependencies', 'workspaces'].some((key) => key in manifest);
}

/** Sources decide: many JavaScript packages have the compiler only to check their declaration files. */
function isTypeScript({ folders }: Repository, packages: readonly Package[]): boolean {
  const sources = folders
    .flatMap(({ files }) => [...files])
    .filter((name) => !/^\.|\.(d|config|test-d|tst)\./.test(name));
  if (sources.some((name) => /\.[cm]?tsx?$/.test(name))) return true;
  if (sources.some((name) => /\.[cm]?jsx?$/.test(name))) return false;
  return packages.some(
    ({ folder, manifest }) =>
      hasAny(folder, 'tsconfig.json') ||
      ['dependencies', 'devDependencies'].some((key) => valueAt(manifest, key, 'typescript')),
  );
}

function describe({ folder, manifest, patterns, manager, workspace }: Package, typed: boolean): Evidence {
  const shipped = new Set([...keysAt(manifest, 'dependencies'), ...keysAt(manifest, 'peerDependencies')]);
  const all = new Set([...shipped, ...keysAt(manifest, 'devDependencies')]);
  // A published library's development dependencies are what it is tested against, not what it is built on.
  const isLibrary = manifest.private !== true && ['main', 'exports', 'files', 'bin'].some((key) => key in manifest);
  const uses = (name: string): boolean => (isLibrary ? shipped : all).has(name);
  const [browser, server] = [labelsOf(BROWSER_FRAMEWORKS, uses), labelsOf(SERVER_FRAMEWORKS, uses)];
  const hasOwnCode = patterns.length === 0;
  const onNode = server.length > 0 || 'bin' in manifest || (hasOwnCode && browser.length === 0);
  const tool = manager ?? 'npm';
  return {
    folder: folder.path,
    name: textAt(manifest, 'name'),
    languages: [typed ? 'TypeScript' : 'JavaScript'],
    frameworks: [...browser, ...server],
    tools: [manager ?? false, ...labelsOf(TOOLS, (name) => all.has(name))],
    domains: [
      typed && 'typescript',
      onNode && manager !== 'bun' && 'nodejs',
      uses('react') && 'react',
      SQL_PACKAGES.some(uses) && 'sql',
    ],
    run: { tool, source: 'script', commands: scriptCommands(manifest, tool), coveredBy: workspace?.folder.path },
  };
}
