import { parseJson } from '../../formats/json.js';
import { isRecord } from '../../formats/located-source.js';
import { type Agent, type Launch, PLAIN_ASSISTANT } from './agent.js';
import { eventsIn, lastText, ofType, sum, tokens } from './output.js';

const OURS = 'forgent-wizard';
const NO_TOOLS = { '*': 'deny' };

/** The user's config can allow a tool over OPENCODE_PERMISSION, but not over an agent's own permissions. */
function asOurAgent(env: NodeJS.ProcessEnv, permission: object, prompt?: string): Launch {
  const given = parseJson(env.OPENCODE_CONFIG_CONTENT || '{}', 'OPENCODE_CONFIG_CONTENT').value;
  const agent = { [OURS]: { mode: 'primary', prompt, permission } };
  return {
    args: ['--agent', OURS],
    env: {
      OPENCODE_PERMISSION: JSON.stringify(permission),
      OPENCODE_CONFIG_CONTENT: JSON.stringify({ ...(isRecord(given) && given), share: 'disabled', agent }),
    },
  };
}

export const opencode: Agent = {
  // With no title it spends a call on writing one.
  headless: () => ['run', '--format', 'json', '--title', OURS],
  modes: {
    answer: ({ env }) => asOurAgent(env, NO_TOOLS, PLAIN_ASSISTANT),
    /** By default it has a shell and no sandbox. The last rule that matches decides. */
    edit({ env, programs }) {
      const allowing = (names: readonly string[]) => Object.fromEntries(names.map((name) => [name, 'allow']));
      const bash = { '*': 'deny', ...allowing(programs.flatMap((program) => [program, `${program} *`])) };
      return asOurAgent(env, { ...NO_TOOLS, ...allowing(['read', 'edit', 'glob', 'grep', 'list', 'todowrite']), bash });
    },
  },
  projectSettings: [
    ...['opencode.json', 'opencode.jsonc'].flatMap((name) => [name, `.opencode/${name}`]),
    ...['plugin', 'plugins', 'tool', 'tools', 'package.json'].map((name) => `.opencode/${name}`),
  ],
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
