import { type Agent, PLAIN_ASSISTANT } from './agent.js';
import { eventsIn, lastText, sum, tokens } from './output.js';

export const claude: Agent = {
  headless: () => ['-p', '--output-format', 'json', '--no-session-persistence'],
  modes: {
    answer: () => ({
      args: ['--tools', '', '--strict-mcp-config', '--disable-slash-commands', '--system-prompt', PLAIN_ASSISTANT],
      // Safe mode leaves out the user's hooks and CLAUDE.md. As variables, these cannot fail on an older version.
      env: { CLAUDE_CODE_SAFE_MODE: '1', CLAUDE_CODE_DISABLE_ATTACHMENTS: '1' },
    }),
    edit: ({ programs }) => ({
      args: [
        ...['--verbose', '--permission-mode', 'acceptEdits', '--strict-mcp-config'],
        ...['--tools', `Read,Edit,Write,Glob,Grep${programs.length > 0 ? ',Bash' : ''}`],
        ...programs.flatMap((program) => ['--allowedTools', `Bash(${program} *)`]),
      ],
    }),
  },
  projectSettings: ['.claude/settings.json', '.claude/settings.local.json', '.mcp.json'],
  readsMentions: true,
  read({ stdout }) {
    // With its `verbose` setting it prints every message, and the result last.
    const result = eventsIn(stdout).findLast((event) => 'result' in event || event.type === 'result');
    const text = lastText(result, 'result');
    const inputs = ['inputTokens', 'cacheReadInputTokens', 'cacheCreationInputTokens'];
    return {
      text: result?.is_error ? '' : (text ?? ''),
      usage: tokens(result, 'modelUsage.*', inputs, ['outputTokens']),
      cost: sum(result, 'total_cost_usd'),
      turns: sum(result, 'num_turns'),
      error: result?.is_error ? (text ?? String(result.subtype)) : undefined,
    };
  },
};
