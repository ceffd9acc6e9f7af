import { UserError } from '../../base/errors.js';
import { listInWords, oneLine } from '../../base/words.js';
import { nestMarkdown, trimBlankLines } from '../../formats/markdown.js';
import { factList } from '../../framework/compose/fact-list.js';
import { agentsmd, ROLE_FILES } from '../../hosts/agents/agentsmd.js';
import { AGENTS_MD, type Agent, pathOf } from '../../hosts/host.js';
import { shellQuote } from '../../system/shell-quote.js';
import { buildCaution, needsBuild } from '../cautions.js';
import { STARTER_FILES } from '../state/survey.js';
import { OLD_TEAM_FOLDERS, TASKS_FOLDER, TRACES_FOLDER } from '../team-folders.js';
import { holderPiece, placeAlwaysOn } from './always-on-places.js';
import { fewestFiles } from './minimal-files.js';
import { type Team, teamRoles } from './team-roles.js';
import { specialistsOf } from './team-specialists.js';
import type { InstallContent, InstallSource, Piece } from './types.js';

const NO_AGENTS =
  "The host agentsmd has no agents: one agent plays the roles in turn, and nothing enforces the critic's read-only tools.";

const CURSOR_SEES_TWO =
  "Cursor also reads Claude Code's agents, so it lists the orchestrator twice. Start the skill: only it can delegate.";

export function draftTeam(source: InstallSource): InstallContent {
  const { site, hosts, framework } = source;
  const specialists = specialistsOf(source);
  const roles = teamRoles(source, specialists);
  const withAgents = hosts.filter(({ agents }) => agents.length > 0);
  // Beside a host with real agents, AGENTS.md readers get the block only, which spares the others a second copy.
  const isPlain = withAgents.length === 0;
  if (isPlain && site.isGlobal) {
    throw new UserError('The host agentsmd has no user-level place for a team.', 'Name your agents with --host.');
  }
  const reached = isPlain ? hosts : withAgents;
  const leaders = reached.map(({ orchestrator, agents }) => (orchestrator ? [orchestrator] : agents));
  const workers = reached.map(({ agents }) => (isPlain ? [ROLE_FILES] : agents));
  const files = [
    ...fewestFiles(source, leaders, roles.orchestrator),
    ...[roles.executor, roles.critic, ...roles.specialists].flatMap((agent) => fewestFiles(source, workers, agent)),
  ];
  const blocks = site.isGlobal ? [] : draftOverview(source, overview(source, roles, isPlain));
  const starters = site.isGlobal ? [] : draftStarters(source, blocks[0]?.path ?? AGENTS_MD);
  const lacksFacts = !framework.recipe.project && starters.some(({ path }) => path === STARTER_FILES.project);
  const detect = `forgent-wizard build ${shellQuote(framework.name)} --detect`;
  const oldFolders = roles.orchestrator.writesIn?.filter((folder) => OLD_TEAM_FOLDERS.includes(folder)) ?? [];
  const warnings = [
    ...(isPlain ? [NO_AGENTS] : []),
    ...specialists.flatMap(({ warnings }) => warnings),
    ...source.critics.flatMap((one) => (needsBuild(source.workspace, one) ? buildCaution(one.name) : [])),
    ...(['claude', 'cursor'].every((id) => hosts.some((host) => host.id === id)) ? [CURSOR_SEES_TWO] : []),
    ...oldFolders.map(
      (folder) =>
        `A team component of yours names ${folder}, where Codex cannot write. The team now uses ${TASKS_FOLDER}/<id>.md and ${TRACES_FOLDER}/<id>.jsonl.`,
    ),
    ...(lacksFacts ? [`The recipe has no project facts for ${STARTER_FILES.project}. To add them: ${detect}`] : []),
  ];
  return { pieces: [...files, ...blocks, ...starters], warnings, reached };
}

/** It goes where each host reads, and into AGENTS.md for any other, unless that would hide a file of the user's. */
function draftOverview(source: InstallSource, body: string): Piece[] {
  const { hosts, repository, skill } = source;
  const wouldHide = hosts.some(
    ({ loads, instructions }) => loads === 'one' && instructions(repository)[0] !== AGENTS_MD,
  );
  const readers = wouldHide || hosts.includes(agentsmd) ? hosts : [agentsmd, ...hosts];
  const item = { name: skill.name, description: `The team of ${source.title}`, body };
  return placeAlwaysOn(source, readers, false).holders.map((holder) => holderPiece(source, holder, item));
}

function overview({ title }: InstallSource, roles: Team, isPlain: boolean): string {
  const named = ({ name, role }: Agent): string => {
    return isPlain && role !== 'orchestrator' ? `\`${name}\` (\`${pathOf(ROLE_FILES, name)}\`)` : `\`${name}\``;
  };
  return [
    `## The team of ${title}`,
    '',
    `When the user asks for the team, start with ${named(roles.orchestrator)}. It plans, has ${named(roles.executor)} do each step, and has ${listInWords([roles.critic, ...roles.specialists].map(named))} judge the result.`,
    '',
    `- The stack and its commands: \`${STARTER_FILES.project}\``,
    `- A task's plan and findings: \`${TASKS_FOLDER}/<id>.md\``,
    `- A task's steps: \`${TRACES_FOLDER}/<id>.jsonl\``,
  ].join('\n');
}

/** Nothing but what the user confirmed goes in, and only where the repository has no such file of its own. */
function draftStarters({ repository, framework }: InstallSource, instructions: string): Piece[] {
  const { project = {}, context } = framework.recipe;
  const heading = `# ${oneLine(project.name ?? '') || 'This project'}`;
  const facts = [factList(project), nestMarkdown(trimBlankLines(context ?? ''), 2)].filter(Boolean);
  const stack = oneLine([...(project.languages ?? []), ...(project.frameworks ?? [])].join(', '));
  const links = [
    `- [${STARTER_FILES.project}](${STARTER_FILES.project}): the stack and its commands`,
    `- [${instructions}](${instructions}): instructions for coding agents`,
  ];
  const texts = {
    [STARTER_FILES.project]: [
      heading,
      ...(facts.length > 0 ? facts : ['The stack and commands are not recorded yet.']),
    ],
    [STARTER_FILES.index]: [heading, ...(stack ? [`> Built with ${stack}.`] : []), '## Docs', links.join('\n')],
    // Copilot's file tool makes no folders, and git keeps no empty ones.
    [STARTER_FILES.tasks]: ["The team keeps each task's notes in this folder."],
    [STARTER_FILES.traces]: ["The team logs each task's steps in this folder."],
  };
  return Object.entries(texts)
    .filter(([path]) => repository.textOf(path) === undefined)
    .map(([path, blocks]) => ({ kind: 'starter', path, text: blocks.join('\n\n') }));
}
