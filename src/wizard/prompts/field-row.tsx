import { type DOMElement, Text, useCursor } from 'ink';
import TextInput from 'ink-text-input';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import stringWidth from 'string-width';
import { printable } from '../../base/terminal-text.js';
import { RAIL_WIDTH } from '../ui/frame-layout.js';
import { Row } from '../ui/rows.js';
import { clip, graphemes } from '../ui/text-layout.js';
import { GLYPHS, TONES } from '../ui/theme.js';
import type { Field } from './field.js';

interface FieldRowProps {
  readonly field: Field;
  readonly columns: number;
  readonly placeholder?: string | undefined;
}

const flat = (text: string): string => printable(text).replaceAll('\n', GLYPHS.newline).replaceAll('\t', ' ');
const ignore = (): void => {};

/** The end of `text` that fits. */
function tail(text: string, columns: number): string {
  const pieces = graphemes(flat(text.slice(-columns * 16)));
  let width = pieces.reduce((sum, piece) => sum + stringWidth(piece), 0);
  if (width <= columns) return pieces.join('');
  while (width >= columns && pieces.length > 0) width -= stringWidth(pieces.shift() ?? '');
  return GLYPHS.more + pieces.join('');
}

function topOf(element: DOMElement | null | undefined): number {
  return element ? (element.yogaNode?.getComputedTop() ?? 0) + topOf(element.parentNode) : 0;
}

/** Scrolls to keep the caret in view. The inputs only draw; keys go through `editField`. */
export function FieldRow({ field, columns, placeholder = '' }: FieldRowProps): ReactNode {
  const before = tail(field.before, columns - 1 - Math.min(10, field.after.length));
  const room = columns - 1 - stringWidth(before);
  const hint = before === '' ? clip(placeholder, room) : '';
  const row = useRef<DOMElement>(null);
  const [top, setTop] = useState(0);
  useLayoutEffect(() => setTop(topOf(row.current)));
  // An input method draws its preview at the terminal's own cursor.
  useCursor().setCursorPosition({ x: RAIL_WIDTH + stringWidth(before), y: top });
  return (
    <Row ref={row}>
      <TextInput value={before} focus={false} onChange={ignore} />
      <Text {...TONES.accent}>{GLYPHS.caret}</Text>
      <TextInput
        value={clip(flat(field.after.slice(0, columns * 16)), room)}
        placeholder={hint}
        focus={false}
        onChange={ignore}
      />
    </Row>
  );
}
