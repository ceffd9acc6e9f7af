export const PURPOSES = ['test', 'lint', 'build', 'typecheck', 'format'] as const;
export type Purpose = (typeof PURPOSES)[number];

export const DOMAINS = [
  ...['typescript', 'nodejs', 'react', 'python', 'django', 'go', 'rust', 'java'],
  ...['sql', 'docker', 'terraform', 'ci_pipelines'],
] as const;
export type Domain = (typeof DOMAINS)[number];

export type Commands = Partial<Record<Purpose, string | false | undefined>>;

/** What one ecosystem's files show about one folder. In the lists, `false` stands for "not shown". */
export interface Evidence {
  readonly folder: string;
  readonly name?: string | undefined;
  readonly languages?: readonly (string | false)[];
  readonly frameworks?: readonly (string | false)[];
  readonly tools?: readonly (string | false)[];
  readonly domains?: readonly (Domain | false)[];
  readonly run?: {
    /** Tells two commands of one folder apart. */
    readonly tool: string;
    /** `script`: the project wrote it. `standard`: it follows from the tool in use. `pipeline`: CI runs it. */
    readonly source: 'script' | 'standard' | 'pipeline';
    /** To be run in `folder`. */
    readonly commands: Commands;
    /** The workspace root whose commands, where it has them, cover this folder too. */
    readonly coveredBy?: string | undefined;
  };
}

/** The labels of those entries of `known` that the project has, in the table's order. */
export function labelsOf(known: Readonly<Record<string, string>>, has: (key: string) => boolean): string[] {
  return Object.entries(known).flatMap(([key, label]) => (has(key) ? [label] : []));
}

export function commandsFrom(find: (purpose: Purpose) => string | false | undefined): Commands {
  return Object.fromEntries(PURPOSES.map((purpose) => [purpose, find(purpose)]));
}
