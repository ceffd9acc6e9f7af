import { join } from 'node:path';
import type { Agent } from './agent.js';
import { eventsIn, lastText, sum, tokens } from './output.js';

const NO_TOOLS = 'no-tools.toml';
const NO_WEB = 'no-web.toml';
const rule = (tool: string, decision: string, priority: number): string =>
  `[[rule]]\ntoolName = "${tool}"\ndecision = "${decision}"\npriority = ${priority}\n`;

export const gemini: Agent = {
  headless: () => ['--skip-trust', '-o', 'json'],
  // With no tool at all it sends an empty list, which Gemini's API can reject. `glob` only lists the empty folder.
  files: {
    [NO_TOOLS]: rule('*', 'deny', 998) + rule('glob', 'allow', 999),
    [NO_WEB]: rule('web_fetch', 'deny', 999) + rule('google_web_search', 'deny', 999),
  },
  modes: {
    answer: ({ aside }) => ({
      args: [
        ...['--approval-mode', 'default', '--extensions', 'none', '--allowed-mcp-server-names', 'none'],
        // The second outranks what the user has allowed, but is ignored on a machine with policies of its own.
        ...['--policy', join(aside, NO_TOOLS), '--admin-policy', join(aside, NO_TOOLS)],
      ],
    }),
    edit: ({ aside, programs }) => ({
      args: [
        ...['--approval-mode', 'auto_edit', '--extensions', 'none', '--allowed-mcp-server-names', 'none'],
        // With auto_edit it would also fetch from the web unasked.
        ...['--admin-policy', join(aside, NO_WEB)],
        ...programs.flatMap((program) => ['--allowed-tools', `run_shell_command(${program})`]),
      ],
    }),
  },
  projectSettings: ['.gemini/settings.json', '.gemini/policies', '.gemini/.env'],
  readsMentions: true,
  read({ code, stdout, stderr }) {
    // After a failure stdout is empty, and the object ends stderr.
    const result =
      eventsIn(stdout).at(-1) ??
      (code === 0 ? undefined : eventsIn(stderr.slice(stderr.lastIndexOf('\n{') + 1)).at(-1));
    return {
      text: lastText(result, 'response') ?? '',
      usage: tokens(result, 'stats.models.*.tokens', ['prompt'], ['candidates', 'thoughts']),
      cost: undefined,
      turns: sum(result, 'stats.models.*.api.totalRequests'),
      error: lastText(result, 'error.message'),
    };
  },
};
