import { Answered, BACK, type Back } from '../prompt.js';
import type { Session } from '../session.js';
import { Rows } from '../ui/rows.js';
import { type Line, wrap } from '../ui/text-layout.js';

export interface TaskControls {
  /** Aborted by Esc and by Ctrl+C. */
  readonly signal: AbortSignal;
  /** Replaces the text on screen, of which the end stays in view. */
  readonly onText: (text: string) => void;
  /** Says why nothing is coming, until there is text again. */
  readonly onNotice: (message: string) => void;
}

const VISIBLE_LENGTH = 8000;

/** Shows `work` while it runs. Esc gives `BACK` at once; a failure is thrown. */
export async function runTask<T>(
  session: Session,
  question: string,
  work: (controls: TaskControls) => Promise<T>,
  layOut = (text: string, columns: number): Line[] => wrap(text.slice(-VISIBLE_LENGTH), columns),
): Promise<T | Back> {
  const stop = new AbortController();
  const screen = session.open<{ text: string; notice?: string }, 'ended' | Back>({
    question,
    roomy: true,
    initial: { text: '' },
    keys: () => ['esc cancel'],
    body: ({ text, notice = 'Waiting…' }, { columns, rows }) => (
      <Rows lines={text ? layOut(text, columns).slice(-rows) : wrap(notice, columns, 'dim')} />
    ),
    reduce: (state, key) => (key.name === 'escape' ? new Answered(BACK) : state),
  });
  const result = work({
    signal: stop.signal,
    onText: (text) => screen.update(() => ({ text })),
    onNotice: (notice) => screen.update(() => ({ text: '', notice })),
  });
  const end = (): void => screen.close('ended');
  result.then(end, end);
  try {
    return (await screen.answer) === BACK ? BACK : await result;
  } finally {
    stop.abort();
  }
}
