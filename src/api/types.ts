// The public types. They import nothing, so that a consumer needs no other package's declarations.

export interface ComponentDefinition {
  /** `kind/name`, such as `constraints/small_commits`. */
  readonly id: string;
  /** The instruction part. */
  readonly text: string;
  readonly knowledge?: string;
  readonly data?: string;
  readonly title?: string;
  readonly description?: string;
  readonly tags?: readonly string[];
  readonly version?: string;
  readonly stability?: string;
  /** Its successor. Having one makes it deprecated. */
  readonly replaced_by?: string;
  /** The parts that no other component may require. */
  readonly private?: readonly ('instruction' | 'knowledge' | 'data')[];
  /** Of a constraint: whether the team's critic blocks on it, which is the default, or warns. */
  readonly severity?: 'error' | 'warning';
  /** Each may have a version range, as in `constraints/small_commits@^2`. */
  readonly requires?: readonly string[];
  readonly conflicts?: readonly string[];
  readonly recommends?: readonly string[];
  readonly priority?: number;
  readonly when?: { readonly include_if?: readonly string[]; readonly exclude_if?: readonly string[] };
  /** Each variable's default, or null for none. */
  readonly variables?: Readonly<Record<string, string | null>>;
  readonly merge?: 'replace' | 'append' | 'prepend';
  readonly pace?: 'direct' | 'guided';
  readonly inputs?: readonly string[];
  readonly done?: readonly string[];
  readonly opening?: string;
  /** The first move at the pace that is not its own. */
  readonly when_direct?: string;
  readonly when_guided?: string;
  readonly globs?: readonly string[];
}

export interface RecipeDefinition {
  /** A goal's id. */
  readonly goal: string;
  /** What you want, in your own words. With the goal `OWN_WORDS`, it is all the goal there is. */
  readonly about?: string | undefined;
  /** The language of the replies. */
  readonly language?: string | undefined;
  readonly title?: string | undefined;
  /** Replaces the goal's, as `protocol` does. */
  readonly persona?: string | readonly string[] | undefined;
  readonly protocol?: string | readonly string[] | undefined;
  /** Overrides the protocol's. */
  readonly pace?: 'direct' | 'guided' | undefined;
  /** Adds to the goal's, as `domains` does. */
  readonly constraints?: readonly string[] | undefined;
  readonly domains?: readonly string[] | undefined;
  readonly without?: readonly string[] | undefined;
  readonly variables?: Readonly<Record<string, string>> | undefined;
  readonly context?: string | undefined;
}

export interface Finding {
  readonly severity: 'error' | 'warning' | 'advice';
  readonly message: string;
  readonly hint?: string | undefined;
}

export interface Validation {
  /** False when a finding is an error. */
  readonly ok: boolean;
  readonly findings: readonly Finding[];
}

export interface FileChange {
  /** From the workspace, with forward slashes. */
  readonly path: string;
  readonly action: 'create' | 'update' | 'delete' | 'unchanged' | 'conflict';
  readonly note?: string | undefined;
}

export interface Written {
  readonly id: string;
  readonly changes: readonly FileChange[];
  /** The copies that `force` kept. */
  readonly backups: readonly string[];
}

export interface Framework extends Written {
  readonly title: string;
  /** The two documents, hand edits included. */
  readonly persona: string;
  readonly template: string;
  /** An estimate, for both documents. */
  readonly tokens: number;
  readonly components: readonly string[];
  /** The components that a placeholder stands in for. */
  readonly missing: readonly string[];
  readonly warnings: readonly string[];
}

export interface WriteOptions {
  /** Overwrite what would otherwise be a conflict, after keeping a backup. */
  readonly force?: boolean;
}

/** Every call reads the folder afresh. None calls a model, prints or prompts. */
export interface Workspace {
  /** Absolute. */
  readonly root: string;
  validateComponent(component: ComponentDefinition): Validation;
  validateRecipe(recipe: RecipeDefinition): Validation;
  saveComponent(component: ComponentDefinition, options?: WriteOptions): Promise<Written>;
  /** What `build` would give, with nothing written. */
  preview(name: string, recipe?: RecipeDefinition): Framework;
  /** The keys of `recipe` replace those of the stored recipe; the others stay. */
  build(name: string, recipe?: RecipeDefinition, options?: WriteOptions): Promise<Framework>;
}
