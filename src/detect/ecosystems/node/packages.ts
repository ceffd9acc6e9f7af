import { labelsOf, type Project } from '../../evidence.js';
import { jsonTable, keysAt, type Table, textAt, textsAt, valueAt, yamlTable } from '../../files/formats.js';
import { isBelow, lastName } from '../../files/names.js';
import { isMember } from '../../files/patterns.js';
import { hasAny, type Repository } from '../../files/repository.js';
import type { Folder } from '../../files/scan.js';
import { type Manager, managerOf } from './manager.js';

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
const BUNDLERS = ['vite', 'webpack', 'parcel', 'laravel-mix', '@symfony/webpack-encore'];
const FRONT_END_FOLDER = /^(?:front-?end|web(?:-?(?:app|ui))?|www|ui|client|assets)$/i;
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

export function detectNode(repository: Repository): Project[] {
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
  return packages.map(describe);
}

/** Such as `{ "type": "module" }`, which only steers imports within a package. */
function isMarker(manifest: Table): boolean {
  return !['scripts', 'dependencies', 'devDependencies', 'workspaces'].some((key) => key in manifest);
}

function describe({ folder, manifest, patterns, manager, workspace }: Package): Project {
  // An optional peer is only something that the package has an adapter for.
  const peers = keysAt(manifest, 'peerDependencies').filter(
    (name) => valueAt(manifest, 'peerDependenciesMeta', name, 'optional') !== true,
  );
  const shipped = new Set([...keysAt(manifest, 'dependencies'), ...peers]);
  const all = new Set([...shipped, ...keysAt(manifest, 'devDependencies')]);
  // A published library's development dependencies are what it is tested against, not what it is built on.
  // The same goes for a workspace's root, which collects them for its members.
  const isLibrary = manifest.private !== true && ['main', 'exports', 'files', 'bin'].some((key) => key in manifest);
  const uses = (name: string): boolean => (isLibrary || patterns.length > 0 ? shipped : all).has(name);
  const [browser, server] = [labelsOf(BROWSER_FRAMEWORKS, uses), labelsOf(SERVER_FRAMEWORKS, uses)];
  // In a workspace, a package with no framework is as likely to be for the browser.
  const standsAlone = patterns.length === 0 && !workspace;
  const isProgram = server.length > 0 || 'bin' in manifest;
  const isFrontEnd =
    !isProgram &&
    (browser.length > 0 || BUNDLERS.some((name) => all.has(name)) || FRONT_END_FOLDER.test(lastName(folder.path)));
  const onNode = isProgram || (standsAlone && !isFrontEnd);
  const tool = manager ?? 'npm';
  const isTyped = hasAny(folder, 'tsconfig.json') || all.has('typescript');
  const scripts = keysAt(manifest, 'scripts').map(
    (name) => [name, textAt(manifest, 'scripts', name) ?? 'true'] as const,
  );
  return {
    ecosystem: 'node',
    folder: folder.path,
    file: 'package.json',
    tool,
    name: textAt(manifest, 'name'),
    languages: [isTyped ? 'TypeScript' : 'JavaScript'],
    frameworks: [...browser, ...server],
    tools: [manager ?? false, ...labelsOf(TOOLS, (name) => all.has(name))],
    domains: [onNode && manager !== 'bun' && 'nodejs', uses('react') && 'react', SQL_PACKAGES.some(uses) && 'sql'],
    isFrontEnd,
    tasks: {
      folder: folder.path,
      file: 'package.json',
      runner: 'npm',
      ecosystem: 'node',
      tasks: new Map(scripts),
      // `bun test` is Bun's own runner and ignores the script.
      call: (task) => (task === 'test' && tool !== 'bun' ? `${tool} test` : `${tool} run ${task}`),
    },
    coveredBy: workspace?.folder.path,
  };
}
