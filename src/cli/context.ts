import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Surroundings } from '../actions/surroundings.js';
import type { Model } from '../llm/model.js';
import { absenceOf } from '../workspace/sources.js';
import { findWorkspaceRoot, openWorkspace, syncedPart, type Workspace } from '../workspace/workspace.js';
import { Output } from './output.js';

/** The options that every command takes. */
export interface GlobalFlags {
  readonly C?: string;
  readonly json?: boolean;
  readonly offline?: boolean;
  /** False after `--no-input`. */
  readonly input?: boolean;
  readonly yes?: boolean;
  readonly dryRun?: boolean;
  readonly via?: string;
  readonly baseUrl?: string;
  readonly model?: string;
  readonly timeout?: number;
}

export class Context implements Surroundings {
  readonly flags: GlobalFlags;
  readonly out: Output;

  constructor(flags: GlobalFlags) {
    this.flags = flags;
    this.out = new Output(flags.json ?? false);
  }

  get root(): string {
    return this.flags.C === undefined ? findWorkspaceRoot(process.cwd()) : resolve(this.flags.C);
  }

  get canAsk(): boolean {
    return this.flags.input !== false && !this.flags.json && Boolean(process.stdin.isTTY && process.stdout.isTTY);
  }

  async model(): Promise<Model> {
    return (await import('./model.js')).openModel(this);
  }

  workspace(): Workspace {
    const workspace = openWorkspace(this.root);
    this.out.warn(...workspace.warnings);
    return workspace;
  }

  /** For a command that only looks: a source that is not synced is a warning, and is left out. */
  syncedWorkspace(): Workspace {
    const workspace = this.workspace();
    const absence = absenceOf(workspace.sources);
    if (absence) this.out.warn(absence.line);
    return syncedPart(workspace);
  }
}

/** Runs one command: `args` are its arguments, and it may return an exit code other than 0. */
export type Handler<Flags> = (context: Context, args: string[], flags: Flags) => Promise<unknown> | unknown;

/** What a command's file is handed, to declare itself with. */
export type Declare = <Flags>(command: Command, examples: readonly string[], handler: Handler<Flags>) => void;

/** Each command's name, with the import of its file. */
export type Commands = Readonly<Record<string, () => Promise<{ register(program: Command, declare: Declare): void }>>>;
