import { type Attachment, attachmentsOf } from '../../../actions/use/attachments.js';
import type { TaskRequest } from '../../../actions/use/message.js';
import { attempt, UserError } from '../../../base/errors.js';
import { SIZE_LIMITS } from '../../../base/limits.js';
import { oneLine } from '../../../base/words.js';
import type { NamedFile } from '../../../disk/named-file.js';
import { displayPath } from '../../../disk/paths.js';
import { exists, isFolder, readBytes } from '../../../disk/read.js';
import type { Documents } from '../../../framework/compose/documents.js';
import { emptySlots } from '../../../framework/compose/system-prompt.js';
import { editText } from '../../../system/editor.js';
import { type TextOptions, textPrompt } from '../../prompts/text.js';
import type { Move, Step } from '../../steps.js';
import type { Wizard } from '../../wizard.js';
import { pathsMeantBy } from '../text-or-path.js';

const EDITOR = { key: 'ctrl+o', label: 'editor' };
const SKIP = { key: 'tab', label: 'skip to the files' };

/** The questions that make up a task: the request, each empty slot of the template, and the files. */
export function taskSteps(wizard: Wizard, documents: Documents): { steps: Step[]; request(): TaskRequest } {
  const slots = emptySlots(documents);
  /** The request, and then the slots. */
  const answers = ['', ...slots.map(() => '')];
  const files: NamedFile[] = [];
  let skipsSlots = false;

  const textStep = (index: number, options: TextOptions): Step => ({
    summary: index === 0 ? () => ({ label: 'Task', answer: oneLine(answers[0] ?? '') || 'none' }) : undefined,
    async run(direction): Promise<Move> {
      if (direction === 'back') skipsSlots = false;
      if (skipsSlots) return 'skip';
      const actions = index < slots.length ? [EDITOR, SKIP] : [EDITOR];
      const { key, text } = await askLongText(wizard, { ...options, value: answers[index], actions });
      answers[index] = text;
      skipsSlots = key === SKIP.key;
      return key === 'escape' ? 'back' : 'next';
    },
  });
  const filled = (): string[] =>
    slots.flatMap(({ label }, at) => {
      const answer = answers[at + 1]?.trim();
      return answer ? `**${label}:**${answer.includes('\n') ? '\n\n' : ' '}${answer}` : [];
    });
  return {
    steps: [
      textStep(0, { question: 'What is the task?', help: 'Type it or paste it. Files come next.' }),
      ...slots.map(({ label, hint }, at) =>
        textStep(at + 1, {
          question: `${label} (${at + 1} of ${slots.length})`,
          placeholder: hint,
          help: 'Leave it empty to leave it out.',
        }),
      ),
      filesStep(wizard, files),
    ],
    request: () => ({
      task: [answers[0], ...filled()].filter(Boolean).join('\n\n'),
      attachments: attachmentsOf(files),
    }),
  };
}

/** A field that keeps pasted line breaks, and that Ctrl+O opens in the editor. */
export async function askLongText(
  { session, options }: Wizard,
  given: TextOptions,
): Promise<{ key: string; text: string }> {
  for (let { value } = given; ; ) {
    const { key, text } = await session.ask(textPrompt({ actions: [EDITOR], ...given, value, multiline: true }));
    if (key !== EDITOR.key) return { key, text };
    const edited = await session.attempt(() => session.handOver(() => editText(text, 'task.md', options.env)));
    value = edited?.trimEnd() ?? text;
  }
}

function filesStep({ session }: Wizard, files: NamedFile[]): Step {
  const labels = (): string => files.map(({ label }) => label).join(', ');
  const withFile = (typed: string): Attachment[] => attachmentsOf([...files, readTyped(typed)]);
  return {
    summary: () => (files.length > 0 ? { label: 'Files', answer: labels() } : undefined),
    async run() {
      for (;;) {
        const { key, text } = await session.ask(
          textPrompt({
            question: files.length > 0 ? 'Another file?' : 'Is there a file to send with it?',
            placeholder: 'a path, or nothing to go on',
            help: files.length > 0 ? `So far: ${labels()}` : 'You can drop one on this window.',
            actions: files.length > 0 ? [{ key: 'ctrl+x', label: 'drop the last' }] : [],
            check(typed) {
              const result = typed.trim() && attempt(() => withFile(typed));
              return result instanceof UserError ? result.line : undefined;
            },
          }),
        );
        if (key === 'escape') return 'back';
        if (key === 'ctrl+x') files.pop();
        else if (text.trim() === '') return 'next';
        else files.push(readTyped(text));
      }
    },
  };
}

/** Only an ordinary file: the wizard has the keyboard, and a pipe cannot be read twice. */
function readTyped(typed: string): NamedFile {
  const paths = pathsMeantBy(typed.trim());
  const path = paths.find(exists) ?? paths.at(-1) ?? typed;
  const label = displayPath(path);
  if (isFolder(path)) throw new UserError(`${label} is a folder.`, 'Name a file in it.');
  const bytes = readBytes(path, SIZE_LIMITS.attached);
  if (!bytes) throw new UserError(`${label} does not exist.`);
  return { label, path, bytes };
}
