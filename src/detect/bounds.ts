/** How much of a repository detection looks at. docs/repository.md states the same figures. */
export const BOUNDS = {
  /** Folder levels below the root. */
  depth: 6,
  entries: 30_000,
  entriesInFolder: 3_000,
  manifests: 300,
  manifestBytes: 512 * 1024,
  /** YAML is slow to parse, so pipelines have a count of their own. */
  pipelines: 20,
  workspacePatterns: 200,
  ignorePatterns: 1_000,
  /** In one pattern of a workspace or a .gitignore. */
  wildcards: 4,
  commandsForPurpose: 4,
  /** A name or a command taken from a file. */
  textLength: 160,
  fileNotes: 10,
} as const;
