import { UsageError } from '../../base/errors.js';
import { oneLine } from '../../base/words.js';
import { formatJson } from '../../formats/json.js';
import { compose } from '../../framework/compose/compose.js';
import { titleOf } from '../../hosts/skill.js';
import type { Exported, ExportSource } from './format.js';

const MODES = ['text/plain', 'text/markdown'];

export const A2A_VERSIONS = ['1.0', '0.3'] as const;

type A2aVersion = (typeof A2A_VERSIONS)[number];

export function exportAgentCard(subject: ExportSource, url: string, spoken: A2aVersion = '1.0'): Exported {
  return { fileName: 'agent-card.json', content: formatJson(agentCard(subject, url, spoken)) };
}

/** One skill for each protocol. A2A 1.0 clients go by `supportedInterfaces`, and 0.3 clients by the keys beside it. */
export function agentCard({ workspace, framework, documents }: ExportSource, url: string, spoken: A2aVersion) {
  assertPublishable(url);
  const { goal, members, passages } = compose(workspace, framework.name, framework.recipe);
  const name = titleOf(framework, documents);
  const description = goal.description || name;
  const skills = members
    .filter(({ kind }) => kind === 'protocols')
    .map((member) => ({
      id: member.name,
      name: passages.find(({ id }) => id === member.id)?.title ?? member.name,
      description: oneLine(member.component?.meta.description ?? description),
      // A required list may not be empty.
      tags: member.component?.meta.tags?.length ? member.component.meta.tags : [member.name],
    }));
  return {
    protocolVersion: '0.3.0',
    name,
    description,
    url,
    preferredTransport: 'JSONRPC',
    supportedInterfaces: [{ url, protocolBinding: 'JSONRPC', protocolVersion: spoken }],
    version: '1.0.0',
    capabilities: {},
    defaultInputModes: MODES,
    defaultOutputModes: MODES,
    skills: skills.length > 0 ? skills : [{ id: framework.name, name, description, tags: [framework.name] }],
  };
}

function assertPublishable(text: string): void {
  const url = /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url) throw new UsageError(`--url takes an http or https address, not "${text}".`);
  if (url.username || url.password) throw new UsageError('--url holds a user name or password, and a card is public.');
}
