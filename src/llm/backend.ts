export interface Message {
  readonly role: 'system' | 'user' | 'assistant';
  readonly content: string;
}

export interface JsonSchema {
  readonly name: string;
  readonly schema: Record<string, unknown>;
}

export interface ChatRequest {
  readonly model: string;
  readonly messages: readonly Message[];
  /** Holds the reply to this schema, where the server can. */
  readonly format?: JsonSchema | undefined;
}

export interface RawReply {
  readonly text: string;
  /** Only where it is reported. */
  readonly usage: { readonly input: number; readonly output: number } | undefined;
}

/** What keeps the time of one attempt. */
export interface Watch {
  /** After an abort the attempt throws, but its error means nothing. */
  readonly signal: AbortSignal;
  /** Any bytes came, if only a keep-alive. */
  heard(): void;
  /** The model wrote something, if only a thought. */
  advanced(): void;
}

/** Makes one attempt at a time, and resolves only with a whole reply. Retries and time limits are the caller's. */
export interface Backend {
  listModels(watch: Watch): Promise<string[]>;
  chat(request: ChatRequest, watch: Watch, onText: (textSoFar: string) => void): Promise<RawReply>;
}
