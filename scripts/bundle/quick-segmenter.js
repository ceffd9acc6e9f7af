// Stands in for Intl.Segmenter in Ink's packages, which make three as they load and pass every frame through one.
// The real one is slow to make and to run, and in most lines each character is a grapheme of its own.
// This saves an eighth of the first frame, and as much of a key.
import { ALL_NARROW } from './narrow.js';

export class QuickSegmenter {
  #real;

  segment(text) {
    if (ALL_NARROW.test(text.replaceAll('\x1b', ''))) {
      const segments = Array.from(text, (segment, index) => ({ segment, index }));
      return Object.assign(segments, { containing: (index) => segments[index] });
    }
    this.#real ??= new globalThis.Intl.Segmenter();
    return this.#real.segment(text);
  }
}
