import { withTemporaryFolder } from '../../system/temporary-folder.js';
import type { Backend, Message } from '../backend.js';
import { ModelFailure, quoted, RejectedRequest } from '../failure.js';
import type { ModelSettings } from '../settings.js';
import { AGENT_TITLES, type AgentName } from './names.js';
import { runAgent } from './run-agent.js';

// Coming first, it also keeps a message that starts with / or ! from being taken for a command.
const LEAD =
  'Write the next reply of the assistant in the conversation below, and nothing else. Follow its system message, if it has one. You have no tools and no files here: all that you need is below.';

/** A coding agent in place of a server. The agent's own name stands for whichever model it uses by default. */
export function agentAsModel(name: AgentName, settings: ModelSettings): Backend {
  return {
    listModels: async () => [name],
    async chat({ model, messages }, { signal }, onText) {
      const run = { prompt: promptOf(messages), model: model === name ? undefined : model, env: settings.env, signal };
      const { text, usage, error } = await withTemporaryFolder({}, (folder) =>
        runAgent(name, { ...run, mode: 'answer', folder }),
      );
      if (error !== undefined) throw agentFailure(name, error, settings);
      if (text === '')
        throw new ModelFailure(
          'reply',
          `${AGENT_TITLES[name]} gave no answer that can be read.`,
          `Try again, or update ${name}.`,
        );
      onText(text);
      return { text, usage };
    },
  };
}

function promptOf(messages: readonly Message[]): string {
  // A message must not be able to close its own section and speak for another role.
  const inert = (text: string): string => text.replace(/<(?=\/?(system|user|assistant)_message>)/gi, '&lt;');
  const sections = messages.map(({ role, content }) => `<${role}_message>\n${inert(content)}\n</${role}_message>`);
  return `${[LEAD, ...sections].join('\n\n')}\n`;
}

/** The agent has made its own retries, so nothing is tried again. */
export function agentFailure(name: AgentName, error: string, settings: ModelSettings): ModelFailure {
  const cause = `${AGENT_TITLES[name]} failed${quoted(error, settings)}.`;
  if (/\b40[13]\b|\b(log|sign)(ged|ed)?[ -]?in\b|\bauth(entic|oriz|\b)|unauthori|api key/i.test(error))
    return new ModelFailure('setup', cause, `Run ${name} by itself, and sign in.`);
  if (/unknown (option|argument)|unexpected argument/i.test(error))
    return new ModelFailure('setup', cause, `Update ${name}.`);
  if (/\b429\b|quota|credit|(rate|usage|your) limit/i.test(error))
    return new ModelFailure('server', cause, 'Wait for its limit to reset, or use another model.');
  const remedy = `Check --model, and that ${name} works by itself.`;
  return /\b(400|413)\b|too long|context (window|length)/i.test(error)
    ? new RejectedRequest(cause, remedy)
    : new ModelFailure('server', cause, remedy);
}
