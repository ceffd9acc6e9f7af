import pLimit from 'p-limit';
import * as z from 'zod/mini';
import { Cancelled } from '../base/errors.js';
import { hashText } from '../base/hash.js';
import { applyPlan } from '../disk/apply.js';
import { portablePath } from '../disk/paths.js';
import { type Plan, planBytes } from '../disk/plan.js';
import { readRecord } from '../disk/versioned-json.js';
import { formatJson } from '../formats/json.js';
import { statePath, type Workspace } from '../workspace/workspace.js';

const CALL_VERSION = 1;

export const costSchema = z.object({
  input: z.number(),
  output: z.number(),
  /** The server gave no counts. */
  estimated: z.optional(z.boolean()),
  seconds: z.optional(z.number()),
  dollars: z.optional(z.number()),
});

const callSchema = z.object({
  version: z.literal(CALL_VERSION),
  model: z.string(),
  reply: z.string(),
  /** 0.1.0 stored none. */
  cost: z.optional(costSchema),
  verified: z.optional(z.boolean()),
  complaint: z.optional(z.string()),
  diff: z.optional(z.string()),
  files: z.optional(z.array(z.string())),
});

export type Cost = z.output<typeof costSchema>;
export type Paid = Omit<z.output<typeof callSchema>, 'version'> & { readonly isStandIn?: boolean };

/** Saves texts under `.forgent/runs/transcripts/`, by the ends of their names, and returns their paths. */
export type KeepFiles = (texts: Readonly<Record<string, string>>) => Promise<string[]>;

export function totalCost(costs: readonly (Cost | undefined)[]): Cost {
  const sum = (key: 'input' | 'output' | 'seconds' | 'dollars'): number | undefined =>
    costs.reduce<number | undefined>(
      (all, cost) => (cost?.[key] === undefined ? all : (all ?? 0) + cost[key]),
      undefined,
    );
  return {
    input: sum('input') ?? 0,
    output: sum('output') ?? 0,
    estimated: costs.some((cost) => cost?.estimated) || undefined,
    seconds: sum('seconds'),
    dollars: sum('dollars'),
  };
}

/** An attempt or a call that came to nothing. It is not stored, so the next run asks again. */
export class RunFailure extends Error {
  /** `side` when the instructions under trial may be to blame. */
  readonly of: 'side' | 'judge' | 'user' | 'task';
  readonly cost: Cost | undefined;
  readonly files: readonly string[] | undefined;

  constructor(of: RunFailure['of'], message: string, cost?: Cost, files?: readonly string[]) {
    super(message);
    this.of = of;
    this.cost = cost;
    this.files = files;
  }
}

export class LimitReached extends Error {}

export interface PaymentOptions {
  /** Disregards what earlier runs stored. */
  readonly fresh?: boolean | undefined;
  readonly maxCalls?: number | undefined;
  /** Calls nothing: what is not stored gets a stand-in, and is counted as made. */
  readonly isRehearsal?: boolean;
}

/** Each reply is stored under a hash of all that was asked, so a changed prompt or model is never served an old one. */
export class PaidCalls {
  readonly counts = { made: 0, reused: 0 };
  readonly #workspace: Workspace;
  readonly #options: PaymentOptions;
  readonly #inTurn = pLimit(1);
  readonly #paid = new Set<string>();
  #tried = 0;

  constructor(workspace: Workspace, options: PaymentOptions = {}) {
    this.#workspace = workspace;
    this.#options = options;
  }

  /** `asked` is everything that the reply depends on. A reply that cannot be saved is thrown. */
  async once(asked: readonly unknown[], pay: (keep: KeepFiles) => Promise<Paid>, signal?: AbortSignal): Promise<Paid> {
    if (signal?.aborted) throw new Cancelled();
    const { fresh, maxCalls = Number.POSITIVE_INFINITY, isRehearsal } = this.#options;
    const key = hashText(JSON.stringify(asked));
    const path = statePath(this.#workspace, 'replies', `${key}.json`);
    const stored = fresh && !this.#paid.has(key) ? undefined : readRecord(path, callSchema, CALL_VERSION).value;
    if (stored) {
      this.counts.reused++;
      return stored;
    }
    if (isRehearsal) {
      this.counts.made = this.#paid.add(key).size;
      return { model: '', reply: key, isStandIn: true };
    }
    if (++this.#tried > maxCalls) throw new LimitReached();
    const paid = await pay((texts) => this.#keep(key, texts));
    this.counts.made++;
    await this.#save([[path, formatJson({ version: CALL_VERSION, ...paid })]]);
    this.#paid.add(key);
    return paid;
  }

  async #keep(key: string, texts: Readonly<Record<string, string>>): Promise<string[]> {
    const files = Object.entries(texts).map(
      ([ending, text]) => [statePath(this.#workspace, 'runs', 'transcripts', key + ending), text] as const,
    );
    await this.#save(files);
    return files.map(([path]) => portablePath(this.#workspace.root, path));
  }

  async #save(files: readonly (readonly [string, string])[]): Promise<void> {
    const { root } = this.#workspace;
    const replan = (): Plan => ({
      root,
      changes: files.map(([path, text]) => ({ ...planBytes(root, path, Buffer.from(text)), internal: true })),
    });
    await this.#inTurn(() => applyPlan(replan(), { replan }));
  }
}
