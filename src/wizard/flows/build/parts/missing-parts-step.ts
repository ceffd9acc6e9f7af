import { attempt, UserError } from '../../../../base/errors.js';
import { describer, requestWithin } from '../../../../generation/generate.js';
import { type Kind, parseReferenceOfKind, type Reference, singular } from '../../../../library/component-id.js';
import { BACK } from '../../../prompt.js';
import { askText } from '../../../prompts/text.js';
import type { Move, Step } from '../../../steps.js';
import type { Written } from '../../write-component.js';
import type { Draft } from '../draft.js';

async function write(draft: Draft, reference: Reference): Promise<Written> {
  const { wizard } = draft;
  const composition = draft.compose();
  const describe = describer(wizard.workspace, (message) => wizard.session.warn(message));
  const request = requestWithin(composition, reference, describe(reference, composition.goal));
  const { writeComponent } = await import('../../write-component.js');
  const written = await writeComponent(wizard, request);
  if (written === 'skipped') draft.skipped.add(reference.id);
  wizard.reload();
  return written;
}

export function missingPartsStep(draft: Draft): Step {
  return {
    async run(direction) {
      // On the way back a skipped component is offered again.
      if (direction === 'back') draft.skipped.clear();
      let move: Move = 'skip';
      for (;;) {
        const missing = draft.compose().missing.find(({ id }) => !draft.skipped.has(id));
        if (!missing) return move;
        const suggestion = draft.wizard.workspace.library.suggest(missing.id);
        if (suggestion) draft.wizard.session.warn(suggestion);
        if ((await write(draft, missing)) === 'back') return 'back';
        move = 'next';
      }
    },
  };
}

/** "Create a new one" in a picker. Undefined when the user backs out. */
export async function createComponent(draft: Draft, kind: Kind, suggestedName: string): Promise<Reference | undefined> {
  const { session, workspace } = draft.wizard;
  const referenceOf = (text: string): Reference => parseReferenceOfKind(text.trim().replace(/\s+/g, '_'), kind);
  const name = await askText(session, {
    question: `What is the name of the new ${singular(kind)}?`,
    value: suggestedName,
    placeholder: 'such as release_captain',
    check(text) {
      const reference = attempt(() => referenceOf(text));
      if (reference instanceof UserError) return reference.message;
      return workspace.library.has(reference) ? `${reference.id} exists already.` : undefined;
    },
  });
  return name === BACK || (await write(draft, referenceOf(name))) === 'back' ? undefined : referenceOf(name);
}
