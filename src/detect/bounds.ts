/** How much of a repository detection looks at. docs/repository.md states the same figures. */
export const BOUNDS = {
  /** Folder levels below the root. */
  depth: 16,
  entries: 30_000,
  entriesInFolder: 3_000,
  manifests: 300,
  manifestBytes: 512 * 1024,
  /** The most that one source file adds to its language's share, since a huge file is usually generated. */
  sourceBytes: 100 * 1024,
  /** YAML and Markdown are slow to parse, so pipelines and guides have counts of their own. */
  pipelines: 20,
  guides: 20,
  workspacePatterns: 200,
  ignoreFiles: 200,
  ignorePatterns: 1_000,
  /** In one pattern of a workspace or a .gitignore. */
  wildcards: 4,
  commandsForPurpose: 3,
  /** A name or a command taken from a file. */
  textLength: 160,
  fileNotes: 10,
} as const;
