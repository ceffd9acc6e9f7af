import { listInWords } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import type { StoredFramework } from '../../framework/build/stored-framework.js';
import { skillName } from '../../hosts/skill.js';
import { shellQuote } from '../../system/shell-quote.js';

/** What a framework says of the user's own project, which they may not mean to publish. */
export function projectNotesWarning({ name, recipe }: StoredFramework): string | undefined {
  const held = [
    recipe.context && 'your context',
    recipe.project && 'facts detected in the repository',
    recipe.about && 'your own words on the goal',
    recipe.tailored && 'tailored text',
    recipe.lessons?.length && 'lessons',
  ].flatMap((one) => one || []);
  return held.length > 0
    ? `${name} holds project notes: ${listInWords(held)}. Read it before you publish it.`
    : undefined;
}

/** We hold nobody's token, so publishing is left to their client. */
export function clawHubLines(framework: StoredFramework, skillFolder: string): string[] {
  const folder = shellQuote(displayPath(skillFolder).replace(/^-/, './-'));
  return [
    `To publish it on ClawHub: clawhub skill publish ${folder} --slug ${skillName(framework.name)}`,
    'All that is published there becomes MIT-0: anyone may use it, without credit.',
    ...[projectNotesWarning(framework) ?? []].flat(),
  ];
}
