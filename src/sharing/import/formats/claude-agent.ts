import { sep } from 'node:path';
import { attempt, UserError } from '../../../base/errors.js';
import type { ImportFormat } from '../format.js';
import { promptDraft, readPrompt } from '../prompt-file.js';
import { Fields } from '../text/fields.js';

const AGENT_KEYS = ['tools', 'disallowedTools', 'model', 'permissionMode', 'color'];

export const claudeAgent: ImportFormat = {
  id: 'claude-agent',
  read(file) {
    if (!/\.md$/i.test(file.name)) return undefined;
    const isInAgents = file.folderName === 'agents' || file.path.includes(`${sep}.claude${sep}agents${sep}`);
    const prompt = isInAgents ? readPrompt(file) : attempt(() => readPrompt(file));
    if (prompt instanceof UserError) return undefined;
    const fields = new Fields(prompt.values);
    const name = fields.line('name');
    const hasAgentKey = AGENT_KEYS.some((key) => Object.hasOwn(prompt.values, key));
    if (!name || !fields.line('description') || !(isInAgents || hasAgentKey)) return undefined;
    return [promptDraft(name, prompt, () => ({ kind: 'personas' }))];
  },
};
