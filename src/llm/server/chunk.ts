import * as z from 'zod/mini';
import { badReply, type ModelFailure } from '../failure.js';

const partSchema = z.object({ type: z.nullish(z.string()), text: z.optional(z.unknown()) });

/** Content is a text, or a list of parts of which only some are the answer. */
const contentSchema = z.pipe(
  z.nullish(z.union([z.string(), z.array(z.union([z.string(), partSchema]))])),
  z.transform((content) =>
    [content ?? []]
      .flat()
      .map((part) => (typeof part === 'string' ? part : /^(output_)?text$/.test(part.type ?? 'text') && part.text))
      .filter((text) => typeof text === 'string')
      .join(''),
  ),
);

const chunkSchema = z.object({
  choices: z.nullish(
    z.array(
      z.object({
        delta: z.nullish(z.record(z.string(), z.unknown())),
        finish_reason: z.nullish(z.string()),
        error: z.optional(z.unknown()),
      }),
    ),
  ),
  usage: z.catch(z.nullish(z.object({ prompt_tokens: z.number(), completion_tokens: z.number() })), undefined),
});

export interface Chunk {
  readonly text: string;
  /** False for a chunk that only opens the reply, which a server may send while the call is still queued. */
  readonly showsWork: boolean;
  readonly isRefusal: boolean;
  readonly finish: string | undefined;
  readonly error: unknown;
  readonly usage: { readonly input: number; readonly output: number } | undefined;
}

export function readChunk(data: unknown): Chunk {
  const { choices, usage } = z.parse(chunkSchema, data);
  const [choice] = choices ?? [];
  const delta = choice?.delta ?? {};
  return {
    text: z.parse(contentSchema, delta.content),
    showsWork: Object.entries(delta).some(([key, value]) => key !== 'role' && Boolean(value)),
    isRefusal: Boolean(delta.refusal),
    finish: choice?.finish_reason || undefined,
    error: choice?.error,
    usage: usage ? { input: usage.prompt_tokens, output: usage.completion_tokens } : undefined,
  };
}

const WHOLE =
  /^(stop(_sequence|_word)?|eos(_token)?|eot|end(_turn|_of_turn|_of_text)?|completed?|finish(ed)?|normal)$/i;
const CUT = /length|max_(output_)?tokens|context/i;
const FILTERED = /filter|safety|recitation|sensitive|prohibited|blocklist|refusal/i;

/** Undefined when the reply is whole. */
export function finishFailure(finish: string | undefined): ModelFailure | undefined {
  if (!finish) return badReply('The stream closed before the reply was complete.');
  if (WHOLE.test(finish)) return undefined;
  if (CUT.test(finish))
    return badReply('The reply was cut off at its length limit.', "Raise the model's output or context limit.");
  if (FILTERED.test(finish)) return badReply('A content filter stopped the reply.', 'Reword the request.');
  return badReply(`The reply ended with ${/^\w{1,40}$/.test(finish) ? finish : 'something else'}, not with stop.`);
}
