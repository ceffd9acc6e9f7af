import { printable } from '../base/terminal-text.js';
import { oneLine, plural } from '../base/words.js';
import { BOUNDS } from './bounds.js';

export interface Notes {
  /** A problem with one file or folder. A repository can have any number, so only the first few are listed. */
  file(message: string): void;
  /** A bound that was reached. Always listed. */
  bound(message: string): void;
  list(): string[];
}

const MAX_NOTE_LENGTH = 300;

export function createNotes(): Notes {
  const files = new Set<string>();
  const bounds = new Set<string>();
  return {
    file: (message) => void files.add(printable(oneLine(message)).slice(0, MAX_NOTE_LENGTH)),
    bound: (message) => void bounds.add(message),
    list() {
      const more = files.size - BOUNDS.fileNotes;
      const rest = more > 0 ? [`And ${plural(more, 'more note')} on single files or folders.`] : [];
      return [...[...files].slice(0, BOUNDS.fileNotes), ...rest, ...bounds];
    },
  };
}
