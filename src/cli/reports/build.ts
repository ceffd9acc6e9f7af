import { plural } from '../../base/words.js';
import { portablePath } from '../../disk/paths.js';
import type { FinishedBuild } from '../../framework/build/build.js';
import type { Composition } from '../../framework/compose/compose.js';
import { countTokens } from '../../framework/compose/tokens.js';
import { backupLines, changesJson, planLines } from './plan.js';

function componentsOf({ members, passages }: Composition) {
  return members.map(({ id, reason, component }, index) => ({
    id,
    reason,
    library: component?.library ?? null,
    tokens: countTokens(passages[index]?.text(3) ?? ''),
  }));
}

export function buildJson({ composition, plan, backups }: FinishedBuild): Record<string, unknown> {
  return {
    id: composition.name,
    goal: composition.goal.id,
    title: composition.title,
    pace: composition.pace ?? null,
    path: portablePath(plan.root, plan.folder),
    tokens: countTokens(plan.documents.persona, plan.documents.template),
    components: componentsOf(composition),
    missing: composition.missing.map(({ id }) => id),
    leftOut: composition.leftOut,
    suggestions: composition.suggestions,
    changes: changesJson(plan),
    backups: backups.map((path) => portablePath(plan.root, path)),
  };
}

export function buildLines({ plan, backups }: FinishedBuild, applied: boolean): string[] {
  return [...planLines(plan, applied), ...backupLines(backups)];
}

/** Why each component is there, and what it costs. */
export function explanationLines({ composition, plan }: FinishedBuild): string[] {
  const components = componentsOf(composition);
  const width = components.reduce((widest, { id }) => Math.max(widest, id.length), 0);
  return [
    `${composition.name}: about ${plural(countTokens(plan.documents.persona, plan.documents.template), 'token')}`,
    ...components.map(({ id, tokens, reason, library }) => {
      return `  ${id.padEnd(width)} ${String(tokens).padStart(5)} tokens  ${reason}${library ? '' : ' (missing)'}`;
    }),
    ...composition.leftOut.map(({ id, reason }) => `  ${id.padEnd(width)}     left out  ${reason}`),
  ];
}
