import type { Prepared } from '../../../../actions/trials/types.js';
import type { Back, KeyAction } from '../../../prompt.js';
import { pagerPrompt } from '../../../prompts/pager.js';
import { runTask } from '../../../prompts/task.js';
import type { Session } from '../../../session.js';
import type { Line } from '../../../ui/text-layout.js';
import type { Tone } from '../../../ui/theme.js';

const BAR_WIDTH = 20;

export const toned = (texts: Iterable<string>, tone?: Tone): Line[] => [...texts].map((text) => ({ text, tone }));

/** Answers `y` to start. Enter does nothing, so that a key typed ahead agrees to nothing. */
export function askToStart(
  session: Session,
  { outlook, consent }: Pick<Prepared<unknown>, 'outlook' | 'consent'>,
  notes: readonly Line[] = [],
  actions: readonly KeyAction[] = [],
): Promise<string> {
  const lines = [...toned(consent), ...(consent.length > 0 && notes.length > 0 ? toned(['']) : []), ...notes];
  const sections = [{ title: 'What it takes', lines: [...toned([outlook], 'strong'), ...lines] }];
  return session.ask(
    pagerPrompt({ question: 'Start?', sections, actions: [{ key: 'y', label: 'start' }, ...actions] }),
  );
}

/** `remarks` may grow while the job runs. The latest stay under the bar. */
export function withProgress<T>(
  session: Session,
  job: Pick<Prepared<T>, 'start'>,
  remarks: ReadonlySet<string> = new Set(),
): Promise<T | Back> {
  const earlier = remarks.size;
  return runTask(session, 'Running', ({ signal, onText }) =>
    job.start({
      signal,
      onProgress(label, done, total) {
        const bar = '█'.repeat(Math.floor((done / total) * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
        onText([`${bar} ${done}/${total}`, label, ...[...remarks].slice(earlier).slice(-2)].join('\n'));
      },
    }),
  );
}
