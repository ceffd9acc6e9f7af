import { chmodSync } from 'node:fs';
import { folder } from './folder.js';

const lines = (...events) => events.map((event) => JSON.stringify(event)).join('\n');
const step = {
  type: 'step_finish',
  part: { cost: 0.25, tokens: { input: 35, output: 4, reasoning: 1, cache: { read: 15 } } },
};

/** What each agent prints for a reply in two turns that took 100 tokens in and 10 out. */
export const AGENT_OUTPUTS = {
  claude: (text) =>
    lines({
      type: 'result',
      is_error: false,
      result: text,
      num_turns: 2,
      total_cost_usd: 0.5,
      modelUsage: {
        large: { inputTokens: 50, cacheReadInputTokens: 30, cacheCreationInputTokens: 10, outputTokens: 9 },
        small: { inputTokens: 10, outputTokens: 1 },
      },
    }),
  codex: (text) =>
    lines(
      { type: 'error', message: 'Reconnecting' },
      { type: 'item.completed', item: { type: 'agent_message', text: 'Earlier.' } },
      { type: 'item.completed', item: { type: 'agent_message', text } },
      { type: 'item.completed', item: { type: 'reasoning', text: 'Hm.' } },
      { type: 'turn.completed', usage: { input_tokens: 100, cached_input_tokens: 30, output_tokens: 10 } },
    ),
  gemini: (text) => {
    const model = { api: { totalRequests: 2 }, tokens: { prompt: 100, cached: 30, candidates: 7, thoughts: 3 } };
    return `Loaded cached credentials.\n${JSON.stringify({ response: text, stats: { models: { 'flash-2.5': model } } }, null, 2)}`;
  },
  copilot: (text) =>
    lines(
      { type: 'assistant.message', data: { content: 'Earlier.' } },
      { type: 'assistant.turn_end' },
      { type: 'assistant.message', data: { content: text } },
      { type: 'assistant.turn_end' },
    ),
  opencode: (text) => lines({ type: 'text', part: { text: 'Earlier.' } }, step, { type: 'text', part: { text } }, step),
};

const COPILOT_USAGE = JSON.stringify({ modelMetrics: { any: { usage: { inputTokens: 100, outputTokens: 10 } } } });

/**
 * A stand-in for one agent, alone on `env.PATH`. It records how it was run, runs the shell lines of `script`, and
 * prints `stdout`. In those lines `$here` is its own folder.
 */
export function standInAgent(name, { stdout = AGENT_OUTPUTS[name]('You sail.'), script = '' } = {}) {
  const place = folder({ stdout, 'tmp/.keep': '' });
  place.write(
    `bin/${name}`,
    `#!/bin/sh
here='${place.root}'; PATH=/usr/bin:/bin
printf '%s\\n' "$@" > "$here/args"; cat > "$here/stdin"; env > "$here/env"; { pwd; ls -A; } > "$here/folder"
echo >> "$here/calls"
for word; do case $word in */usage.json) echo '${COPILOT_USAGE}' > "$word";; esac; done
${script}
cat "$here/stdout"
`,
  );
  chmodSync(place.path(`bin/${name}`), 0o755);
  return { ...place, env: { PATH: place.path('bin'), TMPDIR: place.path('tmp'), HOME: place.root } };
}
