import pLimit from 'p-limit';
import * as z from 'zod/mini';
import { hashText } from '../../base/hash.js';
import { applyPlan } from '../../disk/apply.js';
import { type Plan, planText } from '../../disk/plan.js';
import { readRecord } from '../../disk/versioned-json.js';
import { formatJson } from '../../formats/json.js';
import { ModelFailure } from '../../llm/failure.js';
import type { Message, Model } from '../../llm/model.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';

const CALL_VERSION = 1;
const callSchema = z.object({ version: z.literal(CALL_VERSION), model: z.string(), reply: z.string() });

export interface Call {
  readonly model: Model;
  readonly messages: readonly Message[];
  /** Keeps apart calls that say the same and are still meant as separate samples. */
  readonly sample: string;
}

/** Each reply is stored under a hash of all that was asked, so a changed prompt or model is never served an old one. */
export class PaidCalls {
  readonly counts = { made: 0, reused: 0 };
  readonly #workspace: Workspace;
  readonly #isFresh: boolean;
  readonly #inTurn = pLimit(1);

  /** `isFresh` disregards what earlier runs stored. */
  constructor(workspace: Workspace, isFresh = false) {
    this.#workspace = workspace;
    this.#isFresh = isFresh;
  }

  stored(call: Call): string | undefined {
    return this.#isFresh ? undefined : readRecord(this.#pathOf(call), callSchema, CALL_VERSION).value?.reply;
  }

  /** A failure is not stored, so the next run asks again. A reply that cannot be saved is thrown. */
  async reply(call: Call): Promise<string | ModelFailure> {
    const stored = this.stored(call);
    if (stored !== undefined) {
      this.counts.reused++;
      return stored;
    }
    const reply = await call.model.chat(call.messages).catch((error) => {
      if (error instanceof ModelFailure) return error;
      throw error;
    });
    if (reply instanceof ModelFailure) return reply;
    this.counts.made++;
    const { root } = this.#workspace;
    const text = formatJson({ version: CALL_VERSION, model: reply.model, reply: reply.text });
    const replan = (): Plan => ({ root, changes: [{ ...planText(root, this.#pathOf(call), text), internal: true }] });
    await this.#inTurn(() => applyPlan(replan(), { replan }));
    return reply.text;
  }

  #pathOf({ model: { settings }, messages, sample }: Call): string {
    const key = hashText(
      JSON.stringify([settings.model?.value, settings.via?.value ?? settings.extras, sample, messages]),
    );
    return statePath(this.#workspace, 'replies', `${key}.json`);
  }
}
