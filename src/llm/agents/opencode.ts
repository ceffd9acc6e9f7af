import { parseJson } from '../../formats/json.js';
import { isRecord } from '../../formats/located-source.js';
import { type Agent, PLAIN_ASSISTANT } from './agent.js';
import { eventsIn, lastText, ofType, sum, tokens } from './output.js';

const OURS = 'forgent-wizard';
const NO_TOOLS = { '*': 'deny' };

export const opencode: Agent = {
  // With no title it spends a call on writing one.
  headless: () => ['run', '--format', 'json', '--title', OURS],
  modes: {
    /** The user's config can allow a tool over OPENCODE_PERMISSION, but not over an agent's own permissions. */
    answer({ env }) {
      const given = parseJson(env.OPENCODE_CONFIG_CONTENT || '{}', 'OPENCODE_CONFIG_CONTENT').value;
      const agent = { [OURS]: { mode: 'primary', prompt: PLAIN_ASSISTANT, permission: NO_TOOLS } };
      return {
        args: ['--agent', OURS],
        env: {
          OPENCODE_PERMISSION: JSON.stringify(NO_TOOLS),
          OPENCODE_CONFIG_CONTENT: JSON.stringify({ ...(isRecord(given) && given), share: 'disabled', agent }),
        },
      };
    },
  },
  read({ stdout }) {
    const events = eventsIn(stdout);
    const steps = ofType(events, 'step_finish');
    return {
      text: lastText(ofType(events, 'text'), 'part.text') ?? '',
      usage: tokens(steps, 'part.tokens', ['input', 'cache.read', 'cache.write'], ['output', 'reasoning']),
      cost: sum(steps, 'part.cost'),
      turns: steps.length,
      error: lastText(ofType(events, 'error'), 'error.name', 'error.message', 'error.data.message'),
    };
  },
};
