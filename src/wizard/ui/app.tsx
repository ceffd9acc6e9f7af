import { Box } from 'ink';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Session } from '../session.js';
import { layOut } from './frame-layout.js';
import { Rows } from './rows.js';
import { GLYPHS } from './theme.js';

/** The one frame: finished steps, the question, its body, a message and the keys. */
export function App({ session }: { readonly session: Session }): ReactNode {
  const screen = useStore(session.store);
  if (!screen.prompt) return null;
  const { header, steps, question, message, keys, room } = layOut(screen);
  const isProblem = message[0]?.tone === 'warning';
  return (
    <Box flexDirection="column">
      <Rows lines={[{ text: header, tone: 'dim' }]} glyph={GLYPHS.top} />
      {steps.map((text) => (
        <Rows key={text} lines={[{ text, tone: 'dim' }]} glyph={GLYPHS.finished} tone="good" />
      ))}
      <Rows lines={question.map(({ text }) => ({ text, tone: 'strong' }))} glyph={GLYPHS.active} tone="accent" />
      {screen.prompt.body(screen.state, room)}
      <Rows lines={message} glyph={isProblem ? GLYPHS.problem : GLYPHS.finished} tone={message[0]?.tone} />
      <Rows lines={keys.map((text) => ({ text, tone: 'dim' }))} glyph={GLYPHS.bottom} glyphAt={keys.length - 1} />
    </Box>
  );
}
