import { describeConflict } from '../../../../framework/compose/compose.js';
import { BACK } from '../../../prompt.js';
import { choose } from '../../../prompts/list.js';
import type { Move, Step } from '../../../steps.js';
import { componentText, componentTitle } from '../../component-items.js';
import type { Draft } from '../draft.js';

export function conflictStep(draft: Draft): Step {
  return {
    async run() {
      const { session, workspace } = draft.wizard;
      let move: Move = 'skip';
      for (let [pair] = draft.compose().conflicts; pair; [pair] = draft.compose().conflicts) {
        const kept = await choose(session, {
          question: 'These two cannot be used together. Which do you keep?',
          intro: [{ text: describeConflict(pair), tone: 'dim' }],
          items: pair.map((member) => ({
            value: member,
            label: componentTitle(workspace.library, member),
            hint: member.id,
          })),
          detail: (member) => componentText(workspace.library, member),
        });
        if (kept === BACK) return 'back';
        draft.exclude(pair[kept === pair[0] ? 1 : 0]);
        move = 'next';
      }
      return move;
    },
  };
}
