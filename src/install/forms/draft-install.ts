import { UserError } from '../../base/errors.js';
import { listInWords } from '../../base/words.js';
import { readDocuments, type StoredFramework } from '../../framework/build/stored-framework.js';
import type { Form, Host } from '../../hosts/host.js';
import { HOSTS } from '../../hosts/registry.js';
import { skillOf, titleOf } from '../../hosts/skill.js';
import { blockText } from '../../markers/managed-block.js';
import type { Workspace } from '../../workspace/workspace.js';
import { fileText, formOf } from '../state/file-marker.js';
import { type Found, repositoryWithout, type Survey, sameName } from '../state/survey.js';
import { draftWarnings } from '../warnings.js';
import { fewestFiles } from './minimal-files.js';
import { draftRules } from './rules.js';
import { draftTeam } from './team.js';
import { asFile, type InstallContent, type InstallSource } from './types.js';

const DRAFTERS: Record<Form, (subject: InstallSource) => InstallContent> = {
  skill: draftSkill,
  agent: draftAgent,
  rules: draftRules,
  team: draftTeam,
};

/** What an install replaces: the framework's own earlier pieces and, for rules, the rules that are active. */
export function replacedBy(survey: Survey, name: string, form: Form): Found[] {
  return survey.found.filter((found) => sameName(found.id, name) || (form === 'rules' && formOf(found) === 'rules'));
}

export function draftInstall(
  workspace: Workspace,
  framework: StoredFramework,
  survey: Survey,
  form: Form,
  hosts: readonly Host[],
): InstallContent {
  const documents = readDocuments(workspace, framework);
  const skill = skillOf(workspace, framework, documents);
  const repository = repositoryWithout(survey, replacedBy(survey, framework.name, form));
  const title = titleOf(framework, documents);
  const subject = { workspace, framework, documents, skill, title, root: survey.root, repository, hosts };
  const draft = DRAFTERS[form](subject);
  const pieces = draft.pieces.map((piece) => ({
    ...piece,
    text: piece.kind === 'block' ? blockText(piece.text) : fileText(piece.text),
  }));
  const warnings = [...draft.warnings, ...draftWarnings(subject, draft, form)];
  return { ...draft, pieces, warnings };
}

function draftSkill({ root, hosts, skill }: InstallSource): InstallContent {
  const pieces = fewestFiles(
    root,
    hosts.map(({ skills }) => skills),
    skill,
  ).map(asFile);
  return { pieces, warnings: [], reached: hosts };
}

function draftAgent({ root, hosts, skill }: InstallSource): InstallContent {
  const hasAgents = ({ agents }: Host): boolean => agents.length > 0;
  const reached = hosts.filter(hasAgents);
  const cannot = hosts.filter((host) => !hasAgents(host)).map(({ id }) => `The host ${id} has no selectable agents`);
  if (reached.length === 0) {
    const able = listInWords(
      HOSTS.filter(hasAgents).map(({ id }) => id),
      'or',
    );
    throw new UserError(`${cannot.join('. ')}.`, `Pass --host with ${able}; or install it --as skill or --as rules.`);
  }
  const pieces = fewestFiles(
    root,
    reached.map(({ agents }) => agents),
    skill,
  ).map(asFile);
  return { pieces, warnings: cannot.map((problem) => `${problem}, so it gets nothing.`), reached };
}
