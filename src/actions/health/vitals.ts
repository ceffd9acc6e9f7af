// The facts about one framework that `status --health` and the profile page both show.
import type { Card } from '../../evaluation/scorecards/scorecard.js';
import { findVariant, typedName } from '../../evaluation/scorecards/variant.js';
import type { Site } from '../../hosts/site.js';
import { alwaysOnTokens } from '../../install/state/always-on.js';
import type { Installation } from '../../install/state/installations.js';
import { type UseStatus, usesAcross } from '../../install/state/presence.js';
import { type Status, statusOf } from '../../install/state/status.js';
import { sameName } from '../../install/state/survey.js';
import { type Notes, notesOf } from '../../memory/notes.js';
import type { Workspace } from '../../workspace/workspace.js';
import { openMemory } from '../memory/open-memory.js';
import { type Review, reviewOf } from '../memory/review.js';
import { type TrialSummary, trialsOf } from './trials.js';

export interface Vitals {
  readonly name: string;
  readonly tokens: number;
  readonly installs: readonly (Status & { readonly alwaysOnTokens: number })[];
  /** Dormant where any of its installs lacks it. */
  readonly uses: readonly UseStatus[];
  readonly review: Review;
  readonly signals: Notes['signals'];
  readonly trials: readonly TrialSummary[];
  readonly warnings: readonly string[];
}

/** What is read once for all frameworks. */
export interface Holdings {
  readonly installations: readonly Installation[];
  readonly cards: readonly Card[];
  /** Where to look for the tools of a framework that is not installed. */
  readonly site?: Site | undefined;
}

export async function vitalsOf(workspace: Workspace, name: string, holdings: Holdings): Promise<Vitals> {
  const { installations, cards, site } = holdings;
  const memory = await openMemory(workspace, name);
  const subject = findVariant(workspace, typedName(name))?.subject;
  const installs = installations
    .filter(({ framework, otherWorkspace }) => sameName(framework, name) && !otherWorkspace)
    .map((one) => ({ ...statusOf(workspace, one), alwaysOnTokens: alwaysOnTokens(one) }));
  return {
    name,
    tokens: subject?.tokens ?? 0,
    installs,
    uses: usesAcross(workspace, name, installs, site),
    review: reviewOf(workspace, memory, cards),
    signals: notesOf(memory.logs).signals,
    trials: subject ? trialsOf(workspace, subject, cards) : [],
    warnings: memory.warnings,
  };
}
