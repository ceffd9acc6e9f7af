import { PACE_PASSAGES, paceWarnings, protocolPace } from '../../../../framework/compose/pace.js';
import { membersIfResolved } from '../../../../framework/recipe/selection.js';
import { PACES, type Pace } from '../../../../library/pace.js';
import { BACK } from '../../../prompt.js';
import { choose } from '../../../prompts/list.js';
import type { Draft } from '../draft.js';

const HINTS: Record<Pace, string> = { direct: 'the result in the first reply', guided: 'turn by turn' };
const NO_PACE = 'The documents say nothing about pace.';

function passageOf(pace: Pace | undefined): string {
  return pace ? PACE_PASSAGES[pace].replace(/^\*\*.*?\*\* /, '') : NO_PACE;
}

export function paceOf(draft: Draft): { pace: Pace | undefined; passage: string } {
  const pace = draft.recipe.pace ?? protocolPace(membersIfResolved(draft.wizard.workspace, draft.recipe));
  return { pace, passage: passageOf(pace) };
}

/** The protocol's own pace is not recorded, so that the recipe keeps following the protocol. */
export async function pickPace(draft: Draft): Promise<void> {
  const members = membersIfResolved(draft.wizard.workspace, draft.recipe);
  const own = protocolPace(members);
  const pace = await choose<Pace | undefined>(draft.wizard.session, {
    question: 'At what pace?',
    items: [
      ...PACES.map((value) => ({
        value,
        label: value,
        hint: `${HINTS[value]}${value === own ? " (the protocol's own)" : ''}`,
      })),
      ...(own ? [] : [{ value: undefined, label: 'not set' }]),
    ],
    start: draft.recipe.pace ?? own,
    detail: (value) => [...paceWarnings(members, value), passageOf(value)].join('\n'),
  });
  if (pace !== BACK) draft.change({ pace: pace === own ? undefined : pace });
}
