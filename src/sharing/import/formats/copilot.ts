import type { ImportFormat } from '../format.js';
import { promptDraft, readPrompt, ruleFor } from '../prompt-file.js';

// Agents were called chat modes at first.
const FILE_NAME = /^(.+)\.(agent|chatmode|instructions|prompt)\.md$|^(copilot-instructions)\.md$/i;

export const copilot: ImportFormat = {
  id: 'copilot',
  read(file) {
    const match = FILE_NAME.exec(file.name);
    if (!match) return undefined;
    const role = match[2]?.toLowerCase() ?? 'instructions';
    const draft = promptDraft(match[1] ?? match[3] ?? '', readPrompt(file), (fields) => {
      if (role === 'instructions') return ruleFor(fields.list('applyTo'));
      return { kind: role === 'prompt' ? 'protocols' : 'personas' };
    });
    return [draft];
  },
};
