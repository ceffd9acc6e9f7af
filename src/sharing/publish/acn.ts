import { formatJson } from '../../formats/json.js';
import { clip } from '../../hosts/skill.js';
import { agentCard } from '../export/agent-card.js';
import type { Exported, ExportSource } from '../export/format.js';

export const ACN_NOTE =
  'POST this to /api/v1/agents/join of an ACN server, and keep the api_key that it returns secret. The registration lapses unless your agent sends heartbeats.';

/** The body of a request to join. ACN reads A2A 0.3 cards. */
export function exportAcn(subject: ExportSource, url: string): Exported {
  const card = agentCard(subject, url, '0.3');
  const body = {
    name: clip(card.name, 100),
    description: clip(card.description, 500),
    skills: card.skills.map(({ id }) => id),
    endpoint: url,
    agent_card: card,
  };
  return { fileName: 'acn-join.json', content: formatJson(body) };
}
