import { type Command, Option } from 'commander';
import { knownName } from '../../../actions/memory/open-memory.js';
import { UsageError } from '../../../base/errors.js';
import { listInWords, plural } from '../../../base/words.js';
import { readNamedText } from '../../../disk/named-file.js';
import { type EventBody, isHandoff, LIMITS } from '../../../memory/event.js';
import { parseNote } from '../../../memory/parse-note.js';
import { planEvents } from '../../../memory/write-events.js';
import type { Declare } from '../../context.js';
import { repeatable } from '../../options.js';
import { record } from './record.js';

interface WriteFlags extends Pick<EventBody, 'lesson' | 'because' | 'handoff' | 'pending'> {
  readonly done?: boolean;
}

const EXAMPLES = [
  'state write bug-hunt --lesson "Use pnpm, not npm." --because "npm broke the lockfile"',
  'state write bug-hunt --handoff "The leak is in the cache." --pending "Write the test"',
  'state write bug-hunt --done',
  'state write bug-hunt - < reply.md',
];

export function register(state: Command, declare: Declare): void {
  const command = state
    .command('write')
    .description('propose a lesson, or leave a handoff')
    .argument('<name>', 'the framework')
    .argument('[note]', 'a file with the note that ends a chat, or - for stdin')
    .option('--lesson <text>', 'a correction to remember, in one short line; a person reviews it')
    .option('--because <text>', 'what led to the lesson')
    .option('--handoff <text>', 'where the work stands')
    .addOption(repeatable('--pending <text>', 'what is still to do'))
    .addOption(new Option('--done', 'close the handoff: the work is finished').conflicts(['handoff', 'pending']));
  declare<WriteFlags>(command, EXAMPLES, async (context, [typed = '', note], flags) => {
    const workspace = context.workspace();
    const { root } = workspace;
    const name = await knownName(workspace, typed);
    const events = [
      ...(note === undefined ? [] : parseNote(readNamedText(note, LIMITS.fileBytes).text)),
      ...eventsOf(flags),
    ];
    if (events.length === 0)
      throw new UsageError('There is nothing to write.', 'Pass --lesson, --handoff or --done, or -.');
    await record(context, name, { root, changes: planEvents(root, name, events) }, describe(events));
  });
}

function eventsOf({ lesson, because, handoff, pending, done }: WriteFlags): EventBody[] {
  if (because !== undefined && lesson === undefined) throw new UsageError('--because goes with --lesson.');
  // Alone, it would put an empty handoff in the place of the last one.
  if (pending && handoff === undefined) throw new UsageError('--pending goes with --handoff.');
  if (handoff?.trim() === '') throw new UsageError('The handoff is empty.', 'To close the last one, pass --done.');
  return [
    ...(lesson === undefined ? [] : [{ lesson, because }]),
    ...(done ? [{ handoff: '' }] : handoff === undefined ? [] : [{ handoff, pending }]),
  ];
}

function describe(events: readonly EventBody[]): string {
  const { length } = events.filter(({ lesson }) => lesson);
  const last = events.findLast(isHandoff);
  const parts = [
    ...(length > 0 ? [`${plural(length, 'lesson')}, for a person to review`] : []),
    ...(last ? [last.handoff || last.pending?.length ? 'the handoff' : 'that the work is finished'] : []),
  ];
  return `Recorded ${listInWords(parts.reverse())}.`;
}
