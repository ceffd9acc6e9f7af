import { oneLine } from '../../base/words.js';
import { nestMarkdown, trimBlankLines } from '../../formats/markdown.js';
import { factList } from '../../framework/compose/render.js';
import { ROLE_FILES } from '../../hosts/agents/agentsmd.js';
import { inert } from '../../hosts/escape-host-syntax.js';
import { AGENTS_MD, type Agent, pathOf, type Role } from '../../hosts/host.js';
import { shellQuote } from '../../system/shell-quote.js';
import { STARTER_FILES } from '../state/survey.js';
import { fewestFiles } from './minimal-files.js';
import { teamRoles } from './team-roles.js';
import { asFile, type InstallContent, type InstallSource, type Piece } from './types.js';

const NO_AGENTS =
  "The host agentsmd has no agents: one agent plays the roles in turn, and nothing enforces the critic's read-only tools.";

export function draftTeam(subject: InstallSource): InstallContent {
  const { root, hosts, framework } = subject;
  const roles = teamRoles(subject);
  const withAgents = hosts.filter(({ agents }) => agents.length > 0);
  // Beside a host with real agents, AGENTS.md readers get the block only, which spares the others a second copy.
  const isPlain = withAgents.length === 0;
  const reached = isPlain ? hosts : withAgents;
  const leaders = reached.map(({ orchestrator, agents }) => (orchestrator ? [orchestrator] : agents));
  const workers = reached.map(({ agents }) => (isPlain ? [ROLE_FILES] : agents));
  const files = [
    ...fewestFiles(root, leaders, roles.orchestrator),
    ...fewestFiles(root, workers, roles.executor),
    ...fewestFiles(root, workers, roles.critic),
  ];
  const block: Piece = { kind: 'block', path: AGENTS_MD, text: inert(overview(subject, roles, isPlain), ['imports']) };
  const starters = draftStarters(subject);
  const lacksFacts = !framework.recipe.project && starters.some(({ path }) => path === STARTER_FILES.project);
  const detect = `forgent-wizard build ${shellQuote(framework.name)} --detect`;
  const warnings = [
    ...(isPlain ? [NO_AGENTS] : []),
    ...(lacksFacts ? [`The recipe has no project facts for ${STARTER_FILES.project}. To add them: ${detect}`] : []),
  ];
  return { pieces: [...files.map(asFile), block, ...starters], warnings, reached };
}

function overview({ title }: InstallSource, roles: Record<Role, Agent>, isPlain: boolean): string {
  const named = (role: Role): string => {
    const { name } = roles[role];
    return isPlain && role !== 'orchestrator' ? `\`${name}\` (\`${pathOf(ROLE_FILES, name)}\`)` : `\`${name}\``;
  };
  return [
    `## The team of ${title}`,
    '',
    `When the user asks for the team, start with ${named('orchestrator')}. It plans, has ${named('executor')} do each step, and has ${named('critic')} judge the result.`,
    '',
    `- The stack and its commands: \`${STARTER_FILES.project}\``,
    "- A task's plan and findings: `.agents/tasks/<id>/TASK_CONTEXT.md`",
    "- A task's steps: `.agents/traces/<id>.jsonl`",
  ].join('\n');
}

/** Nothing but what the user confirmed goes in, and only where the repository has no such file of its own. */
function draftStarters({ repository, framework }: InstallSource): Piece[] {
  const { project = {}, context } = framework.recipe;
  const heading = `# ${oneLine(project.name ?? '') || 'This project'}`;
  const facts = [factList(project), nestMarkdown(trimBlankLines(context ?? ''), 2)].filter(Boolean);
  const stack = oneLine([...(project.languages ?? []), ...(project.frameworks ?? [])].join(', '));
  const links = [
    `- [${STARTER_FILES.project}](${STARTER_FILES.project}): the stack and its commands`,
    `- [${AGENTS_MD}](${AGENTS_MD}): instructions for coding agents`,
  ];
  const texts = {
    [STARTER_FILES.project]: [
      heading,
      ...(facts.length > 0 ? facts : ['The stack and commands are not recorded yet.']),
    ],
    [STARTER_FILES.index]: [heading, ...(stack ? [`> Built with ${stack}.`] : []), '## Docs', links.join('\n')],
  };
  return Object.entries(texts)
    .filter(([path]) => repository.textOf(path) === undefined)
    .map(([path, blocks]) => ({ kind: 'starter', path, text: inert(blocks.join('\n\n'), ['imports']) }));
}
