import stringWidth from 'string-width';
import { displayPath } from '../../../disk/paths.js';
import type { FinishedBuild } from '../../../framework/build/build.js';
import { documentPath } from '../../../framework/build/stored-framework.js';
import { DOCUMENT_KEYS } from '../../../framework/compose/documents.js';
import { copyToClipboard } from '../../../system/clipboard.js';
import { LAST_SCREEN_ENTRIES } from '../../menu-entries.js';
import { BACK, type Size } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import { type Line, wrapLines } from '../../ui/text-layout.js';
import type { MenuEntry, Wizard } from '../../wizard.js';
import { documentEntries } from '../framework/documents.js';
import { buildCommand } from './equivalent-command.js';

export async function lastScreen(
  wizard: Wizard,
  { composition, plan, backups }: FinishedBuild,
  commandWords: readonly string[],
): Promise<void> {
  const { session, options } = wizard;
  wizard.reload();
  const framework = { name: composition.name, folder: plan.folder };
  const paths = [
    ...DOCUMENT_KEYS.map((key) => displayPath(documentPath(framework, key))),
    ...backups.map((path) => `Backup: ${displayPath(path)}`),
  ];
  const command = buildCommand(composition.name, composition.recipe, [
    ...commandWords,
    ...(options.workspaceWords ?? []),
  ]);
  session.farewell.push(...paths, '', 'To repeat this run:', command.join(' '));

  const entries: MenuEntry[] = [
    {
      label: 'Use it now',
      hint: 'with a task and files',
      run: async () => (await import('../framework/use-flow.js')).useFlow(wizard, framework.name, 'use'),
    },
    ...documentEntries(wizard, framework),
    ...LAST_SCREEN_ENTRIES,
    {
      label: 'Copy the command',
      hint: 'that repeats this run',
      run: async () => session.tell(copyToClipboard(command.join(' '), options.env, process.stdout)),
    },
  ];
  let start: MenuEntry | undefined;
  for (;;) {
    session.setTrail([]);
    const entry = await choose<MenuEntry | undefined>(session, {
      question: 'Your framework is written.',
      intro: (room) => summary(paths, command, room),
      items: [
        { value: undefined, label: 'Finish' },
        ...entries.map((value) => ({ value, label: value.label, hint: value.hint })),
      ],
      start,
      escapeLabel: 'finish',
    });
    if (entry === BACK || !entry) return;
    await session.attempt(() => entry.run(wizard, composition.name));
    start = entry;
    wizard.reload();
  }
}

/** Part of a command would run as a different one, so it is shown whole or not at all. */
function summary(paths: readonly string[], command: readonly string[], { columns, rows }: Size): Line[] {
  const written = wrapLines(
    paths.map((text) => ({ text })),
    columns,
  );
  const lines = continuedLines(command, columns - 2);
  const whole: Line[] = [...written, { text: '' }, { text: 'To repeat this run:', tone: 'dim' }, ...lines];
  const fits = whole.length <= rows && lines.every(({ text }) => stringWidth(text) <= columns && !text.includes('\n'));
  const instead: Line = { text: 'Its build command is printed when you finish.', tone: 'dim' };
  return [...(fits ? whole : [...written, instead]), { text: '' }];
}

/** Breaks a command between its flags, the way a shell reads it back. */
function continuedLines(words: readonly string[], columns: number): Line[] {
  const lines: string[][] = [];
  const isValue = (index: number): boolean => /^-(?!-detect|-no-)/.test(words[index - 1] ?? '');
  const pieces = words.flatMap((word, index) =>
    isValue(index) ? [] : isValue(index + 1) ? `${word} ${words[index + 1]}` : word,
  );
  for (const word of pieces) {
    const last = lines.at(-1);
    if (last && stringWidth([...last, word].join(' ')) <= columns) last.push(word);
    else lines.push([word]);
  }
  return lines.map((line, index) => ({ text: line.join(' ') + (index < lines.length - 1 ? ' \\' : '') }));
}
