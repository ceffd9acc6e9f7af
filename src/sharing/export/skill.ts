import { basename, join } from 'node:path';
import type { Plan } from '../../disk/plan.js';
import { skillOf, skillText } from '../../hosts/skill.js';
import type { ExportSource } from './format.js';
import { planFile } from './plan-file.js';

/** A skill's folder must have its name, so one is made inside `out` unless `out` is called that. */
export function planSkill({ workspace, framework, documents }: ExportSource, out: string): Plan {
  const skill = skillOf(workspace, framework, documents);
  const fileName = join(basename(out) === skill.name ? '' : skill.name, 'SKILL.md');
  return planFile({ fileName, content: skillText(skill) }, out, true);
}
