import { estimateTokenCount } from 'tokenx';

/** An estimate: each model has its own tokenizer. */
export function countTokens(...texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + estimateTokenCount(text), 0);
}
