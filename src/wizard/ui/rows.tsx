import { Box, type DOMElement, Text } from 'ink';
import type { ReactNode, Ref } from 'react';
import { RAIL_WIDTH } from './frame-layout.js';
import type { Line } from './text-layout.js';
import { GLYPHS, TONES, type Tone } from './theme.js';

interface RowProps {
  /** Takes the rail's place. */
  readonly glyph?: string;
  readonly tone?: Tone;
  readonly children: ReactNode;
  readonly ref?: Ref<DOMElement>;
}

/** One row beside the rail. Its content must already be safe and short enough: see `clip` and `wrap`. */
export function Row({ glyph = GLYPHS.rail, tone = 'dim', children, ref }: RowProps): ReactNode {
  return (
    <Box ref={ref} height={1} flexShrink={0}>
      <Text>
        <Text {...TONES[tone]}>{glyph.padEnd(RAIL_WIDTH)}</Text>
        {children}
      </Text>
    </Box>
  );
}

interface RowsProps extends Omit<RowProps, 'children' | 'ref'> {
  readonly lines: readonly Line[];
  /** The row that gets the glyph; the first by default. */
  readonly glyphAt?: number;
}

export function Rows({ lines, glyph, tone, glyphAt = 0 }: RowsProps): ReactNode {
  return lines.map((line, index) => (
    <Row key={index} {...(index === glyphAt && { glyph, tone })}>
      <Text {...TONES[line.tone ?? 'plain']}>{line.text}</Text>
    </Row>
  ));
}
