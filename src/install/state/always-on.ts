import { countTokens } from '../../framework/compose/tokens.js';
import { pathOf } from '../../hosts/host.js';
import { skillName } from '../../hosts/skill.js';
import type { Installation } from './installations.js';
import type { Found } from './survey.js';

/**
 * What an agent loads in every conversation, as the files stand: the rules, or just the description by which it
 * chooses a skill or an agent. Each host reads one copy, so the largest counts.
 */
export function alwaysOnTokens({ framework, found, survey, setup }: Installation): number {
  const ruleFiles = survey.site.hosts.flatMap(({ ruleFile }) =>
    ruleFile ? pathOf(ruleFile, skillName(framework)) : [],
  );
  const isLoaded = ({ kind, fields }: Found): boolean => kind === 'block' || ruleFiles.includes(fields.path ?? '');
  const largest = (texts: readonly string[]): number => Math.max(0, ...texts.map((text) => countTokens(text)));
  const descriptions = found.flatMap(({ text }) => /^description\s*[:=].*/m.exec(text) ?? []);
  return (
    largest(found.filter(isLoaded).map(({ text }) => text)) + (setup?.form === 'rules' ? 0 : largest(descriptions))
  );
}
