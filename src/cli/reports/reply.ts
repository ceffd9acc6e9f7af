import type { Output } from '../output.js';
import { drawnReply, type ReplyPrinter } from './drawn-reply.js';

// Trailing space, and what may turn out to be a model's marker for its thoughts or for the end of its turn.
const UNSETTLED = /\s*(?:<\|\w*\|?>?|<)?$|^(?:<[\w:|]*|\[[A-Z]*|◁\w*)$/;
const TAIL = 200;

/** Markdown is drawn on a terminal. A pipe gets the model's own text. */
export function replyPrinter(out: Output, apiKey = ''): ReplyPrinter {
  if (process.stdout.isTTY && process.env.TERM !== 'dumb') return drawnReply();
  let written = '';
  let latest = '';
  const write = (text: string): void => {
    if (written.startsWith(text)) return;
    if (!text.startsWith(written)) {
      out.text('\n\n');
      out.warn('The model began its reply again. What is above the last start is not part of it.');
      written = '';
    }
    out.text(text.slice(written.length));
    written = text;
  };
  return {
    show(text) {
      latest = text.replace(/\r\n?/g, '\n');
      write(settledPart(latest, apiKey));
    },
    end(whole = latest) {
      write(whole.trim());
      if (written) out.text('\n');
    },
  };
}

/** What is written cannot be taken back, so the end waits while the next chunk could still change it. */
function settledPart(text: string, apiKey: string): string {
  // The key is masked only once all of it has come.
  const word = /[\w-]*$/.exec(text.slice(-TAIL))?.[0] ?? '';
  const safe = word && apiKey.startsWith(word) ? text.slice(0, -word.length) : text;
  const held = UNSETTLED.exec(safe.slice(-TAIL))?.[0] ?? '';
  return safe.slice(0, safe.length - held.length);
}
