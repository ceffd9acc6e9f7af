const MIB = 1024 * 1024;

/** The largest input of each sort, in bytes. docs/limits.md states the same figures. */
export const SIZE_LIMITS = {
  component: 2 * MIB,
  /** The files and the piped input that go with one task, together. */
  attached: 2 * MIB,
  goalMap: 10 * MIB,
  /** forgent.yaml, the user's config, a scorecard. */
  settings: 1 * MIB,
  /** A recipe, a jobs file, a task set. */
  data: 10 * MIB,
  /** A built document, a host's file, a stored record. */
  document: 32 * MIB,
  /** The files that come with one component, together. */
  bundle: 25 * MIB,
  pack: 100 * MIB,
  /** The files that are taken from one source, together. */
  source: 100 * MIB,
  /** What git may download to get at them. */
  repository: 1024 * MIB,
} as const;

export const MAX_BUNDLED_FILES = 1000;
export const MAX_SOURCE_FILES = 10_000;
export const MAX_NESTING = 64;
export const MAX_YAML_ALIASES = 100;
export const MAX_YAML_TOKENS = 250_000;

export function formatSize(bytes: number): string {
  return bytes >= MIB ? `${Number((bytes / MIB).toFixed(1))} MiB` : `${Math.ceil(bytes / 1024)} KiB`;
}
