import { UserError } from '../../base/errors.js';
import { leaveOutInvisible } from '../../base/invisible-text.js';
import { listInWords } from '../../base/words.js';
import { readVisibleDocuments, type StoredFramework } from '../../framework/build/stored-framework.js';
import { mapDocuments } from '../../framework/compose/documents.js';
import { withMemoryOf } from '../../framework/compose/learning.js';
import type { Form, Host } from '../../hosts/host.js';
import { skillOf, titleOf } from '../../hosts/skill.js';
import { blockText } from '../../markers/managed-block.js';
import type { Workspace } from '../../workspace/workspace.js';
import { fileText, formOf } from '../state/file-marker.js';
import { listOfSideFiles, type SidePiece, sidePieces } from '../state/side-file-list.js';
import { type Found, repositoryWithout, type Survey, sameName } from '../state/survey.js';
import { draftWarnings } from '../warnings.js';
import { withoutKnownCommands } from './known-commands.js';
import { fewestFiles } from './minimal-files.js';
import { draftRules } from './rules.js';
import { draftTeam } from './team.js';
import type { InstallContent, InstallSource } from './types.js';

export interface Draft extends InstallContent {
  /** Each of their folders has a list of them among the pieces. */
  readonly sideFiles: readonly SidePiece[];
}

const DRAFTERS: Record<Form, (source: InstallSource) => InstallContent> = {
  skill: (source) => draftFiles(source, 'skills'),
  agent: (source) => draftFiles(source, 'agents'),
  rules: draftRules,
  team: draftTeam,
};

/** What an install replaces: the framework's own earlier pieces and, for rules, the rules that are active. */
export function replacedBy(survey: Survey, name: string, form: Form, formerName = name): Found[] {
  const isOwn = ({ id }: Found): boolean => sameName(id, name) || sameName(id, formerName);
  return survey.found.filter((found) => isOwn(found) || (form === 'rules' && formOf(found) === 'rules'));
}

/** What a host lacks for this form; undefined when it can take it. */
export function lackOf(host: Host, form: Form | undefined): string | undefined {
  if (form === 'agent' && host.agents.length === 0) return 'has no selectable agents';
  if (form === 'team' && host.agents.length === 0 && !host.orchestrator) return 'has no agents for a team';
  const hasRules = host.ruleFile || host.instructions({ textOf: () => undefined }).length > 0;
  return form === 'rules' && !hasRules ? 'has no user-level file for rules' : undefined;
}

/** `chosen` are hosts of the survey's site. */
export function draftInstall(
  workspace: Workspace,
  framework: StoredFramework,
  survey: Survey,
  form: Form,
  chosen: readonly Host[],
  { formerName, critics = [] }: { formerName?: string | undefined; critics?: readonly StoredFramework[] } = {},
): Draft {
  const { site } = survey;
  const hosts = chosen.filter((host) => !lackOf(host, form));
  const cannot = chosen.filter((host) => !hosts.includes(host)).map((one) => `The host ${one.id} ${lackOf(one, form)}`);
  if (hosts.length === 0) {
    const able = site.hosts.filter((host) => !lackOf(host, form)).map(({ id }) => id);
    const hint = `Pass --host with ${listInWords(able, 'or')}; or install it --as skill.`;
    throw new UserError(`${cannot.join('. ') || 'No host is named'}.`, hint);
  }
  const { documents: stored, warnings: hidden } = readVisibleDocuments(workspace, framework);
  const documents = formerName ? mapDocuments((key) => withMemoryOf(framework.name, formerName, stored[key])) : stored;
  const skill = skillOf(workspace, framework, documents, form === 'skill');
  const repository = repositoryWithout(survey, replacedBy(survey, framework.name, form, formerName));
  const title = titleOf(framework, documents);
  const source = { workspace, framework, documents, skill, title, site, repository, hosts, critics };
  const draft = withoutKnownCommands(source, DRAFTERS[form](source));
  const pieces = draft.pieces.map((piece) => {
    // A description, or a team's role, does not come from the documents.
    const { text, warnings } = leaveOutInvisible(`The text for ${piece.path}`, piece.text);
    hidden.push(...warnings);
    return { ...piece, text: piece.kind === 'block' ? blockText(text) : fileText(text) };
  });
  const sideFiles = sidePieces(pieces.flatMap((piece) => piece.sideFiles ?? []));
  const lists = listOfSideFiles(sideFiles).map((list) => ({ ...list, kind: 'file' as const }));
  const warnings = [
    ...cannot.map((problem) => `${problem}, so it gets nothing.`),
    ...hidden,
    ...skill.warnings,
    ...draft.warnings,
    ...draftWarnings(source, draft, form),
  ];
  return { ...draft, pieces: [...pieces, ...lists], sideFiles, warnings };
}

function draftFiles(source: InstallSource, kind: 'skills' | 'agents'): InstallContent {
  const { hosts, skill } = source;
  const formats = hosts.map((host) => host[kind]);
  return { pieces: fewestFiles(source, formats, skill), warnings: [], reached: hosts };
}
