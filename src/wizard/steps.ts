import type { Session } from './session.js';
import type { FinishedStep } from './ui/frame-layout.js';

/** `skip` means that there was nothing to ask, and carries on in the direction of travel. */
export type Move = 'next' | 'back' | 'skip';

export interface Step {
  run(direction: 'next' | 'back'): Promise<Move>;
  /** What the step folds down to once it is behind. */
  summary?(): FinishedStep | undefined;
}

/** Walks forwards and backwards through `steps`. False when the user backs out of the first. */
export async function runSteps(session: Session, steps: readonly Step[]): Promise<boolean> {
  let direction: 'next' | 'back' = 'next';
  let index = 0;
  for (let step = steps[index]; step; step = steps[index]) {
    session.setTrail(steps.slice(0, index).flatMap((earlier) => earlier.summary?.() ?? []));
    // A fixable problem sends the user back, where an answer can be changed.
    const move: Move = (await session.attempt(() => step.run(direction))) ?? 'back';
    if (move !== 'skip') direction = move;
    index += direction === 'next' ? 1 : -1;
  }
  return index >= 0;
}
