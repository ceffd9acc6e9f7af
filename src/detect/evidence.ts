export const PURPOSES = ['setup', 'test', 'single test', 'lint', 'build', 'typecheck', 'format'] as const;
export type Purpose = (typeof PURPOSES)[number];

export const DOMAINS = [
  ...['typescript', 'nodejs', 'react', 'python', 'django', 'go', 'rust', 'java'],
  ...['sql', 'docker', 'terraform', 'ci_pipelines'],
] as const;
export type Domain = (typeof DOMAINS)[number];

/** The languages whose source each ecosystem's manifests look after, by linguist's names. */
const ECOSYSTEMS = {
  node: ['JavaScript', 'TypeScript'],
  python: ['Python', 'Cython'],
  go: ['Go'],
  rust: ['Rust'],
  jvm: ['Java', 'Kotlin', 'Scala', 'Groovy'],
  php: ['PHP'],
  dotnet: ['C#', 'F#', 'Visual Basic .NET'],
  ruby: ['Ruby'],
  elixir: ['Elixir'],
  swift: ['Swift', 'Objective-C'],
  dart: ['Dart'],
  native: ['C', 'C++', 'Cuda', 'Fortran'],
} as const satisfies Record<string, readonly string[]>;
export type Ecosystem = keyof typeof ECOSYSTEMS;

export type Commands = Partial<Record<Purpose, string | false | undefined>>;

/** The tasks that one file defines: scripts, targets, recipes, sessions. */
export interface TaskList {
  readonly folder: string;
  /** Its name in `folder`. */
  readonly file: string;
  /** The program, as `readCommand` names it. */
  readonly runner: string;
  /** Name to what it runs; empty where that is not known. */
  readonly tasks: ReadonlyMap<string, string>;
  /** The file may define more than could be read, through includes or code. */
  readonly isOpen?: boolean;
  /** Absent for a runner that serves any language. */
  readonly ecosystem?: Ecosystem;
  call(task: string): string;
}

/** What one ecosystem's manifests show about one folder. In the lists, `false` stands for "not shown". */
export interface Project {
  readonly ecosystem: Ecosystem;
  readonly folder: string;
  /** The manifest's name in `folder`. */
  readonly file: string;
  /** Tells two commands of one folder apart. */
  readonly tool: string;
  readonly name?: string | undefined;
  /** What the manifest implies. Source files overrule it. */
  readonly languages: readonly string[];
  readonly frameworks?: readonly (string | false)[];
  readonly tools?: readonly (string | false)[];
  /** Those that do not follow from a language. */
  readonly domains?: readonly (Domain | false)[];
  /** A server application, such as Laravel's or Rails's, of which the front end is only a part. */
  readonly isHost?: boolean;
  /** Code for the browser, which may be larger than the server that it belongs to. */
  readonly isFrontEnd?: boolean;
  /** What the tool in use usually runs, in `folder`. */
  readonly conventions?: Commands;
  /** The same for one member alone, where that must be run from the top of its build. */
  readonly fromTop?: { readonly folder: string; readonly conventions: Commands } | undefined;
  readonly tasks?: TaskList | undefined;
  /** The workspace root whose commands, where it has them, cover this folder too. */
  readonly coveredBy?: string | undefined;
}

/** The labels of those entries of `known` that the project has, in the table's order. */
export function labelsOf(known: Readonly<Record<string, string>>, has: (key: string) => boolean): string[] {
  return Object.entries(known).flatMap(([key, label]) => (has(key) ? [label] : []));
}

export function speaks(ecosystem: Ecosystem, language: string): boolean {
  return ECOSYSTEMS[ecosystem].some((own) => own === language);
}
