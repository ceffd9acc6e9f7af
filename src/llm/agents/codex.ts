import { join } from 'node:path';
import { parse } from 'smol-toml';
import { readText } from '../../disk/read.js';
import { isRecord } from '../../formats/located-source.js';
import { homeFolder } from '../../system/user-folders.js';
import type { Agent } from './agent.js';
import { eventsIn, lastText, ofType, tokens } from './output.js';

const TOOL_FEATURES = [
  'shell_tool',
  'view_image',
  'multi_agent',
  'hooks',
  'apps',
  'plugins',
  'browser_use',
  'computer_use',
  'image_generation',
];

/** MCP servers run outside the sandbox, and can be switched off only by name. */
function mcpServers(env: NodeJS.ProcessEnv): string[] {
  try {
    const config = readText(join(env.CODEX_HOME || join(homeFolder(env), '.codex'), 'config.toml'));
    return Object.keys(parse(config?.text ?? '').mcp_servers ?? {});
  } catch {
    // Codex itself says what is wrong with its file.
    return [];
  }
}

export const codex: Agent = {
  headless: () => ['exec', '--json', '--ephemeral', '--skip-git-repo-check'],
  modes: {
    answer({ env }) {
      // Unlike --disable, -c passes over a feature that this version does not have.
      const settings = [
        'approval_policy=never',
        'web_search=disabled',
        ...TOOL_FEATURES.map((feature) => `features.${feature}=false`),
        ...mcpServers(env).map((name) => `mcp_servers.${name}.enabled=false`),
      ];
      return { args: ['--sandbox', 'read-only', ...settings.flatMap((setting) => ['-c', setting]), '-'] };
    },
  },
  read({ stdout }) {
    const events = eventsIn(stdout);
    const items = ofType(events, 'item.completed').flatMap(({ item }) => (isRecord(item) ? [item] : []));
    const failed = ofType(events, 'turn.failed');
    return {
      text: lastText(ofType(items, 'agent_message'), 'text') ?? '',
      usage: tokens(ofType(events, 'turn.completed'), 'usage', ['input_tokens'], ['output_tokens']),
      cost: undefined,
      // A whole run is one turn to Codex, so its messages and tool calls are counted.
      turns: items.filter(({ type }) => type !== 'reasoning' && type !== 'error').length,
      error: failed.length > 0 ? (lastText(failed, 'error.message') ?? 'the turn failed') : undefined,
    };
  },
};
