import { sep } from 'node:path';
import type { ImportFormat } from '../format.js';
import { promptDraft, readPrompt, ruleFor, withoutExtension } from '../prompt-file.js';

export const cursor: ImportFormat = {
  id: 'cursor',
  read(file) {
    const isInRules = /\.md$/i.test(file.name) && file.path.includes(`${sep}.cursor${sep}rules${sep}`);
    if (!isInRules && !/\.mdc$|^\.cursorrules$/i.test(file.name)) return undefined;
    const draft = promptDraft(withoutExtension(file.name), readPrompt(file), (fields) => {
      const isAlwaysOn = fields.line('alwaysApply')?.toLowerCase() === 'true';
      const rule = ruleFor(fields.list('globs'));
      return isAlwaysOn ? { ...rule, kind: 'constraints' } : rule;
    });
    return [draft];
  },
};
