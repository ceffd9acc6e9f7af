import { emitKeypressEvents, type Key as NodeKey } from 'node:readline';
import { PassThrough } from 'node:stream';

export interface Key {
  /** `text`, `paste`, `enter`, `escape`, `up`, `ctrl+a` and so on. */
  readonly name: string;
  /** What was typed or pasted; empty for every other key. */
  readonly text: string;
}

interface Keyboard {
  on(event: 'data', listener: (chunk: Buffer | string) => void): unknown;
  off(event: 'data', listener: (chunk: Buffer | string) => void): unknown;
}

const ESCAPE_TIMEOUT_MS = 40;

/**
 * Ink's `useInput` drops keys that arrive in one chunk and crashes on unmapped ones
 * (https://github.com/vadimdemedes/ink/issues/901), so Node's own decoder reads them. Returns a function that stops.
 */
export function readKeys(keyboard: Keyboard, onKey: (key: Key) => void): () => void {
  const decoder = new PassThrough();
  emitKeypressEvents(decoder, { escapeCodeTimeout: ESCAPE_TIMEOUT_MS } as never);
  let pasted: string | undefined;
  let previous = '';
  decoder.on('keypress', (_: unknown, key: NodeKey) => {
    const sequence = key.sequence ?? '';
    if (key.name === 'paste-start') pasted = '';
    else if (pasted === undefined) {
      if (previous + sequence !== '\r\n') for (const one of keysOf(key)) onKey(one);
    } else if (key.name !== 'paste-end' && sequence !== '\x03') pasted += sequence;
    else {
      onKey(sequence === '\x03' ? named('ctrl+c') : { name: 'paste', text: pasted.replace(/\r\n?/g, '\n') });
      pasted = undefined;
    }
    previous = sequence;
  });
  const forward = (chunk: Buffer | string): void => void decoder.emit('data', chunk);
  keyboard.on('data', forward);
  return () => void keyboard.off('data', forward);
}

function named(name: string): Key {
  return { name, text: '' };
}

const SYNONYMS: Record<string, string> = {
  return: 'enter',
  'ctrl+a': 'home',
  'ctrl+e': 'end',
  'ctrl+p': 'up',
  'ctrl+n': 'down',
};
const WORD_KEYS: Record<string, string> = { '\x1bb': 'ctrl+left', '\x1bf': 'ctrl+right', '\x1b\x7f': 'ctrl+w' };

function keysOf({ name = '', sequence = '', ctrl, shift }: NodeKey): Key[] {
  if (!/[\x00-\x1f\x7f-\x9f]/.test(sequence)) return [{ name: 'text', text: sequence }];
  const wordKey = WORD_KEYS[sequence];
  if (wordKey) return [named(wordKey)];
  // Node joins an Esc to whatever follows it in the same chunk.
  const [, escapes = '', rest = ''] = /^(\x1b*)(.*)$/s.exec(sequence) ?? [];
  const isSequence = escapes !== '' && /^[[O]./s.test(rest);
  const presses = Array.from({ length: escapes.length - (isSequence ? 1 : 0) }, () => named('escape'));
  if (escapes !== '' && !isSequence)
    return rest === '' ? presses : [...presses, ...keysOf({ name, sequence: rest, ctrl })];
  const full = `${ctrl ? 'ctrl+' : shift && name === 'tab' ? 'shift+' : ''}${name}`;
  return [...presses, named(SYNONYMS[full] ?? full)];
}
