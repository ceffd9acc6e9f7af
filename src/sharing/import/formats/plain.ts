import { attempt, UserError } from '../../../base/errors.js';
import { findKind, type Kind } from '../../../library/component-id.js';
import type { ImportFormat, SourceFile } from '../format.js';
import { splitCommas } from '../loose-front-matter.js';
import { promptDraft, readPrompt, withoutExtension } from '../prompt-file.js';

// A constraint is a rule with its reason. Longer text with no other sign describes a way of working.
const MAX_CONSTRAINT_LENGTH = 1000;

export const plain: ImportFormat = {
  id: 'text',
  read(file) {
    const whole = { values: {}, body: file.text() };
    // Here a first line of --- that is never closed is only a rule.
    const split = attempt(() => readPrompt(file));
    const prompt = split instanceof UserError ? whole : split;
    const draft = promptDraft(withoutExtension(file.name), prompt, (fields) => {
      const globs = splitCommas(fields.list('globs') ?? fields.list('paths') ?? fields.list('applyTo'));
      return { kind: kindFromPlace(file) ?? (globs ? 'domains' : kindFromText(prompt.body)), globs };
    });
    return [draft];
  },
};

function kindFromPlace({ name, folderName }: SourceFile): Kind | undefined {
  if (folderName === 'commands') return 'protocols';
  return findKind(folderName) ?? findKind(/persona|protocol|constraint/i.exec(name)?.[0] ?? '');
}

function kindFromText(body: string): Kind {
  if (/^[ \t>*_]{0,8}(you are|you're|act as|i want you to act as)\b/im.test(body.slice(0, 400))) return 'personas';
  const hasSteps = /^(#{1,6} )?(step )?2[.):] /im.test(body);
  const rules = body.match(/^[-*] (\*\*)?(never|always|do not|don't|avoid|prefer|use|no)\b/gim)?.length ?? 0;
  return hasSteps || (body.length > MAX_CONSTRAINT_LENGTH && rules < 3) ? 'protocols' : 'constraints';
}
