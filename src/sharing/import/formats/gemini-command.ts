import { tomlTable } from '../../../detect/files/formats.js';
import { displayPath } from '../../../disk/paths.js';
import type { ImportFormat } from '../format.js';
import { promptDraft, withoutExtension } from '../prompt-file.js';

export const geminiCommand: ImportFormat = {
  id: 'gemini-command',
  read(file, { isOneFile }) {
    if (!/\.toml$/i.test(file.name) || !(isOneFile || /[/\\]commands[/\\]/.test(file.path))) return undefined;
    const { prompt, ...values } = tomlTable(file.text(), displayPath(file.path));
    if (typeof prompt !== 'string') return undefined;
    const body = prompt.replaceAll('{{args}}', () => '$ARGUMENTS');
    return [promptDraft(withoutExtension(file.name), { values, body }, () => ({ kind: 'protocols' }))];
  },
};
