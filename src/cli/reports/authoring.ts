import type { AuthoringPlan } from '../../authoring/authoring-plan.js';
import type { Finding } from '../../validation/validate.js';
import { changesJson, planLines } from './plan.js';

export function findingLine({ severity, message, hint }: Finding): string {
  return `${severity}: ${message}${hint ? `\n  ${hint}` : ''}`;
}

export function planJson(plan: AuthoringPlan): Record<string, unknown> {
  return { id: plan.id, changes: changesJson(plan), notes: plan.notes };
}

export function reportLines(plan: AuthoringPlan, applied: boolean): string[] {
  return [...planLines(plan, applied), ...plan.notes.map((note) => `note: ${note}`)];
}
