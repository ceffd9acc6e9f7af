import { withoutControls } from '../../base/terminal-text.js';
import type { Key } from '../ui/keys.js';
import { graphemes } from '../ui/text-layout.js';

/** A text field: what stands before the caret and what after. */
export interface Field {
  readonly before: string;
  readonly after: string;
}

export function fieldOf(text: string): Field {
  return { before: text, after: '' };
}

export function textOf({ before, after }: Field): string {
  return before + after;
}

// Only the neighbourhood of the caret is segmented, so a long pasted text stays quick to edit.
const REACH = 64;

function wordBefore(text: string): string {
  const trimmed = text.trimEnd();
  return text.slice(Math.max(trimmed.lastIndexOf(' '), trimmed.lastIndexOf('\n')) + 1);
}

/** Returns the same field for a key that does not edit. `multiline` keeps pasted line breaks. */
export function editField(field: Field, key: Key, multiline = false): Field {
  const { before, after } = field;
  const previous = graphemes(before.slice(-REACH)).at(-1) ?? '';
  const next = graphemes(after.slice(0, REACH))[0] ?? '';
  const without = (tail: string): string => before.slice(0, before.length - tail.length);
  const moveLeft = (over: string): Field => ({ before: without(over), after: over + after });
  const moveRight = (over: string): Field => ({ before: before + over, after: after.slice(over.length) });
  switch (key.name) {
    case 'text':
    case 'paste': {
      const text = withoutControls(key.text);
      return { before: before + (multiline ? text : text.replace(/^\n+|\n+$/g, '').replace(/[\n\t]+/g, ' ')), after };
    }
    case 'backspace':
      return { before: without(previous), after };
    case 'delete':
    case 'ctrl+d':
      return { before, after: after.slice(next.length) };
    case 'left':
      return moveLeft(previous);
    case 'right':
      return moveRight(next);
    case 'ctrl+left':
      return moveLeft(wordBefore(before));
    case 'ctrl+right':
      return moveRight(/^\s*\S*/.exec(after)?.[0] ?? '');
    case 'home':
      return moveLeft(before);
    case 'end':
      return moveRight(after);
    case 'ctrl+u':
      return { before: '', after };
    case 'ctrl+k':
      return { before, after: '' };
    case 'ctrl+w':
      return { before: without(wordBefore(before)), after };
    default:
      return field;
  }
}
