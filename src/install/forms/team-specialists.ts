// Other frameworks as further critics of a team.
import { UsageError, UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { uniqueBy } from '../../base/lists.js';
import { nestMarkdown } from '../../formats/markdown.js';
import {
  readFramework,
  readVisibleDocuments,
  requireFramework,
  type StoredFramework,
} from '../../framework/build/stored-framework.js';
import { HEADINGS } from '../../framework/compose/documents.js';
import { ownDocuments } from '../../framework/recipe/recipe.js';
import type { Form } from '../../hosts/host.js';
import { type Skill, skillName, skillOf, titleOf } from '../../hosts/skill.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import { sameName } from '../state/survey.js';
import { cutSection } from './sections.js';
import type { InstallSource } from './types.js';

const MAX_AGENT_NAME = 64;

export interface Specialist extends Skill {
  readonly framework: StoredFramework;
  readonly title: string;
  readonly warnings: readonly string[];
}

/** The frameworks that `--critic` names, each once. */
export function chosenCritics(
  workspace: Workspace,
  team: string,
  form: Form,
  names: readonly string[],
): StoredFramework[] {
  if (names.length > 0 && form !== 'team') throw new UsageError('Only a team has critics.', 'Add --as team.');
  const critics = names.map((name) => requireFramework(workspace, name));
  if (critics.some(({ name }) => sameName(name, team))) {
    throw new UsageError(`${team} gives the team its first critic already.`, 'Name another framework with --critic.');
  }
  return uniqueBy(critics, ({ name }) => name);
}

/** The frameworks that an installed team names. */
export function recordedCritics(workspace: Workspace, team: string, names: readonly string[] = []): StoredFramework[] {
  return names.map((name) => {
    const framework = readFramework(workspace, name);
    if (framework) return framework;
    throw new UserError(
      `The team of ${team} has the critic ${name}, and this workspace has no such framework.`,
      `Build it again, or run forgent-wizard install ${shellQuote(team)} with --critic for those that stay, or with --no-critic.`,
    );
  });
}

export function specialistsOf({ workspace, skill: team, critics }: InstallSource): Specialist[] {
  return critics.map((framework) => {
    const { documents, warnings: hidden } = readVisibleDocuments(workspace, framework);
    const skill = skillOf(workspace, framework, documents, false);
    const text = ownDocuments(framework.recipe) ? skill.body : withoutWorkingOrders(skill.body);
    const name = `${team.name}-critic-${skillName(framework.name)}`;
    return {
      ...skill,
      name: name.length > MAX_AGENT_NAME ? `${team.name}-critic-${hashText(name).slice(0, 6)}` : name,
      body: nestMarkdown(text, 3).trim(),
      framework,
      title: titleOf(framework, documents),
      warnings: [...hidden, ...skill.warnings],
    };
  });
}

/** A critic changes nothing, keeps no notes and ends with a verdict, whatever the framework does on its own. */
function withoutWorkingOrders(text: string): string {
  return [HEADINGS.method, HEADINGS.done, HEADINGS.opening].reduce(
    (rest, heading) => cutSection(rest, heading).rest,
    cutSection(text, '### Memory', HEADINGS.project).rest,
  );
}
