import { join } from 'node:path';
import { parse } from 'smol-toml';
import { readText } from '../../disk/read.js';
import { isRecord } from '../../formats/located-source.js';
import { homeFolder } from '../../system/user-folders.js';
import type { Agent } from './agent.js';
import { eventsIn, lastText, ofType, tokens } from './output.js';

const LOCAL_FEATURES = ['shell_tool', 'view_image', 'multi_agent'];
const OUTSIDE_FEATURES = ['hooks', 'apps', 'plugins', 'browser_use', 'computer_use', 'image_generation'];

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

/** Unlike --disable, -c passes over a feature that this version does not have. */
function sandboxed(sandbox: string, env: NodeJS.ProcessEnv, features: string[], ...more: string[]): string[] {
  const settings = [
    'approval_policy=never',
    'web_search=disabled',
    ...features.map((feature) => `features.${feature}=false`),
    ...mcpServers(env).map((name) => `mcp_servers.${name}.enabled=false`),
    ...more,
  ];
  return ['--sandbox', sandbox, ...settings.flatMap((setting) => ['-c', setting]), '-'];
}

export const codex: Agent = {
  headless: () => ['exec', '--json', '--ephemeral', '--skip-git-repo-check'],
  modes: {
    answer: ({ env }) => ({ args: sandboxed('read-only', env, [...LOCAL_FEATURES, ...OUTSIDE_FEATURES]) }),
    /** It reads files through its shell, so that stays on. Its sandbox would leave all of /tmp open to writing. */
    edit: ({ env, aside }) => ({
      args: sandboxed('workspace-write', env, OUTSIDE_FEATURES, 'sandbox_workspace_write.exclude_slash_tmp=true'),
      env: { TMPDIR: aside },
    }),
  },
  projectSettings: ['.codex/config.toml', '.codex/hooks.json', '.codex/rules'],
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
