import type { FinishedBuild } from '../../../framework/build/build.js';
import { runSteps } from '../../steps.js';
import type { Wizard } from '../../wizard.js';
import { Draft } from './draft.js';
import { goalStep } from './goal-step.js';
import { lastScreen } from './last-screen.js';
import { nameStep, openByName } from './name-step.js';
import { needStep } from './need/need-step.js';
import { conflictStep } from './parts/conflict-step.js';
import { missingPartsStep } from './parts/missing-parts-step.js';
import { partsStep } from './parts/parts-step.js';
import { personaStep } from './parts/pick-components.js';
import { variablesStep } from './parts/variables-step.js';
import { previewStep } from './preview-step.js';
import { projectStep } from './project-step.js';
import { titleStep } from './title-step.js';

/** From what the user wants, or an existing framework, to the written pair. False when the user backs out. */
export async function buildFlow(wizard: Wizard, existing?: string): Promise<boolean> {
  const draft = new Draft(wizard);
  if (existing !== undefined) openByName(draft, existing);
  let written: FinishedBuild | undefined;
  const steps = [
    goalStep(draft),
    personaStep(draft),
    partsStep(draft),
    projectStep(draft),
    needStep(draft),
    conflictStep(draft),
    missingPartsStep(draft),
    variablesStep(draft),
    ...(existing === undefined ? [nameStep(draft)] : []),
    titleStep(draft),
    previewStep(draft, (build) => {
      written = build;
    }),
  ];
  await runSteps(wizard.session, steps);
  if (written) await lastScreen(wizard, written, draft.isAsDetected ? ['--detect'] : []);
  return written !== undefined;
}
