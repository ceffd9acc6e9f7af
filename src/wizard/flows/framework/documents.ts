import {
  documentPath,
  type FrameworkFolder,
  locateFramework,
  readDocuments,
} from '../../../framework/build/stored-framework.js';
import { DOCUMENT_FILES, DOCUMENT_KEYS } from '../../../framework/compose/documents.js';
import { copyToClipboard } from '../../../system/clipboard.js';
import { openInEditor } from '../../../system/editor.js';
import { BACK } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import { pagerPrompt } from '../../prompts/pager.js';
import { markdownLines } from '../../ui/text-layout.js';
import type { MenuEntry, Wizard } from '../../wizard.js';

/** Copying and editing each of the two documents. */
export function documentEntries(wizard: Wizard, framework: FrameworkFolder): MenuEntry[] {
  const { session, options } = wizard;
  return [
    ...DOCUMENT_KEYS.map((key) => ({
      label: `Copy ${DOCUMENT_FILES[key]}`,
      hint: key === 'persona' ? 'send it once, to open the chat' : 'fill it in for each task',
      run: async () =>
        session.tell(copyToClipboard(readDocuments(wizard.workspace, framework)[key], options.env, process.stdout)),
    })),
    ...DOCUMENT_KEYS.map((key) => ({
      label: `Edit ${DOCUMENT_FILES[key]}`,
      hint: 'in $EDITOR; a rebuild keeps your edits',
      run: async () => session.handOver(() => openInEditor(documentPath(framework, key), options.env)),
    })),
  ];
}

export async function documentsPage(wizard: Wizard, name: string): Promise<void> {
  const { session } = wizard;
  const framework = locateFramework(wizard.workspace, name);
  const read = async (): Promise<void> => {
    const documents = readDocuments(wizard.workspace, framework);
    const sections = DOCUMENT_KEYS.map((key) => ({ title: DOCUMENT_FILES[key], lines: markdownLines(documents[key]) }));
    await session.ask(pagerPrompt({ question: name, sections, actions: [] }));
  };
  const entries = [...documentEntries(wizard, framework), { label: 'Read them', hint: 'as they stand now', run: read }];
  let start: MenuEntry | undefined;
  for (;;) {
    const entry = await choose<MenuEntry>(session, {
      question: `The documents of ${name}`,
      items: entries.map((value) => ({ value, label: value.label, hint: value.hint })),
      start,
    });
    if (entry === BACK) return;
    await session.attempt(() => entry.run(wizard));
    start = entry;
  }
}
