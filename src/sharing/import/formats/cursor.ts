import { sep } from 'node:path';
import type { ImportFormat } from '../format.js';
import { promptDraft, readPrompt, ruleFor, withoutExtension } from '../prompt-file.js';
import { namesTechnology } from './technology.js';

export const cursor: ImportFormat = {
  id: 'cursor',
  read(file) {
    const isInRules = /\.md$/i.test(file.name) && file.path.includes(`${sep}.cursor${sep}rules${sep}`);
    if (!isInRules && !/\.mdc$|^\.cursorrules$/i.test(file.name)) return undefined;
    const prompt = readPrompt(file);
    const name = withoutExtension(file.name);
    let isAlwaysOn = file.name.startsWith('.');
    const draft = promptDraft(name, prompt, (fields) => {
      isAlwaysOn ||= fields.line('alwaysApply')?.toLowerCase() === 'true';
      return ruleFor(fields.list('globs'));
    });
    const isDomain = draft.kind === 'domains' || namesTechnology(name, draft.fields.description ?? '', draft.body);
    return [{ ...draft, kind: isDomain && !isAlwaysOn ? 'domains' : 'constraints' }];
  },
};
