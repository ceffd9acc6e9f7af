// Stands in for string-width in the bundle. Compiling its emoji patterns takes as long as drawing the first frame,
// so it is loaded only for text that may have a character of another width than one.
import { ALL_NARROW } from './narrow.js';

const COLOUR = /\x1b\[[\d;]*m/g;

export default function stringWidth(text, options) {
  const plain = text.replace(COLOUR, '');
  return ALL_NARROW.test(plain) ? plain.length : require('string-width').default(text, options);
}
