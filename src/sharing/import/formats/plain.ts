import { findKind, type Kind } from '../../../library/component-id.js';
import type { ImportFormat, SourceFile } from '../format.js';
import { castsInRole, promptDraft, readAnyPrompt, withoutExtension } from '../prompt-file.js';
import { splitCommas } from '../text/loose-front-matter.js';
import { takesArguments } from '../text/request-places.js';

// A constraint is a rule with its reason. Longer text with no other sign describes a way of working.
const MAX_CONSTRAINT_LENGTH = 1000;

export const plain: ImportFormat = {
  id: 'text',
  read(file) {
    const prompt = readAnyPrompt(file);
    const draft = promptDraft(withoutExtension(file.name), prompt, (fields) => {
      const globs = splitCommas(fields.list('globs') ?? fields.list('paths') ?? fields.list('applyTo'));
      const isCommand = Object.hasOwn(prompt.values, 'argument-hint');
      return {
        kind: (isCommand ? 'protocols' : kindFromPlace(file)) ?? (globs ? 'domains' : kindFromText(prompt.body)),
        globs,
      };
    });
    return [draft];
  },
};

function kindFromPlace({ name, folderName, path }: SourceFile): Kind | undefined {
  if (folderName === 'commands' || /[/\\]\.claude[/\\]commands[/\\]/.test(path)) return 'protocols';
  return findKind(folderName) ?? findKind(/persona|protocol|constraint/i.exec(name)?.[0] ?? '');
}

function kindFromText(body: string): Kind {
  if (takesArguments(body)) return 'protocols';
  if (castsInRole(body)) return 'personas';
  const hasSteps = /^(#{1,6} )?(step )?2[.):] /im.test(body);
  const rules = body.match(/^[-*] (\*\*)?(never|always|do not|don't|avoid|prefer|use|no)\b/gim)?.length ?? 0;
  return hasSteps || (body.length > MAX_CONSTRAINT_LENGTH && rules < 3) ? 'protocols' : 'constraints';
}
