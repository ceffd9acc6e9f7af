import { labelsOf, type Project } from '../evidence.js';
import { keysAt, textAt, textsAt, tomlTable, valueAt } from '../files/formats.js';
import { isBelow } from '../files/names.js';
import { isMember } from '../files/patterns.js';
import { hasAny, type Repository } from '../files/repository.js';

const FRAMEWORKS = {
  axum: 'Axum',
  'actix-web': 'Actix Web',
  rocket: 'Rocket',
  tauri: 'Tauri',
  bevy: 'Bevy',
  tokio: 'Tokio',
  clap: 'clap',
};
const SQL_CRATES = ['sqlx', 'diesel', 'rusqlite', 'sea-orm', 'tokio-postgres'];

export function detectCargo(repository: Repository): Project[] {
  const crates = repository.readAll('Cargo.toml', tomlTable);
  const workspaces = crates
    .filter(({ manifest }) => 'workspace' in manifest)
    .map(({ folder, manifest }) => ({
      root: folder.path,
      excluded: textsAt(manifest, 'workspace', 'exclude').map((path) => `${path}/**`),
    }));
  return crates.map(({ folder, manifest }) => {
    // The workspace's own list only pins versions, perhaps for an example.
    const uses = (name: string): boolean =>
      keysAt(manifest, 'dependencies').includes(name) && valueAt(manifest, 'dependencies', name, 'optional') !== true;
    const isRoot = 'workspace' in manifest;
    // Path dependencies are members without being listed, so what is not excluded belongs.
    const workspace = workspaces.findLast(
      ({ root, excluded }) => !isRoot && isBelow(root, folder.path) && !isMember(root, excluded, folder.path),
    );
    const scope = isRoot ? ' --workspace' : '';
    const hasClippy =
      hasAny(folder, 'clippy.toml', '.clippy.toml') ||
      [manifest, manifest.workspace].some((table) => valueAt(table, 'lints', 'clippy') !== undefined);
    return {
      ecosystem: 'rust',
      folder: folder.path,
      file: 'Cargo.toml',
      tool: 'cargo',
      name: textAt(manifest, 'package', 'name'),
      languages: ['Rust'],
      frameworks: labelsOf(FRAMEWORKS, uses),
      tools: ['Cargo'],
      domains: [SQL_CRATES.some(uses) && 'sql'],
      conventions: {
        test: `cargo test${scope}`,
        lint: hasClippy && `cargo clippy${scope}`,
        build: `cargo build${scope}`,
        format: hasAny(folder, 'rustfmt.toml', '.rustfmt.toml') && `cargo fmt${isRoot ? ' --all' : ''}`,
      },
      coveredBy: workspace?.root,
    };
  });
}
