import { join } from 'node:path';
import { readText } from '../../disk/read.js';
import type { Agent } from './agent.js';
import { eventsIn, lastText, ofType, tokens } from './output.js';

const USAGE = 'usage.json';

export const copilot: Agent = {
  headless: ({ aside }) => ['--output-format', 'json', '--no-ask-user', '--usage-output-file', join(aside, USAGE)],
  modes: {
    answer: () => ({
      // An empty list of tools would mean all of them, so it names one that does not exist.
      args: [
        '--available-tools=none',
        '--deny-tool=write',
        '--deny-tool=shell',
        '--disable-builtin-mcps',
        '--no-custom-instructions',
      ],
      env: { COPILOT_ALLOW_ALL: undefined },
    }),
    edit: ({ programs }) => ({
      args: [
        ...['--allow-tool=write', '--disable-builtin-mcps', '--disallow-temp-dir'],
        ...programs.map((program) => `--allow-tool=shell(${program}:*)`),
      ],
      env: { COPILOT_ALLOW_ALL: undefined },
    }),
  },
  projectSettings: ['.github/hooks', '.github/copilot', '.github/mcp.json', '.mcp.json', '.claude/settings.json'],
  read({ code, stdout }, { aside }) {
    const events = eventsIn(stdout);
    const text = lastText(ofType(events, 'assistant.message'), 'data.content') ?? '';
    const counts = eventsIn(readText(join(aside, USAGE))?.text ?? '');
    return {
      text,
      usage: tokens(counts, 'modelMetrics.*.usage', ['inputTokens'], ['outputTokens']),
      cost: undefined,
      turns: ofType(events, 'assistant.turn_end').length,
      // It also reports errors that it recovered from.
      error: code === 0 && text ? undefined : lastText(ofType(events, 'session.error'), 'data.message'),
    };
  },
};
