/** Each coding agent that we can run, by the name of its program. */
export const AGENT_TITLES = {
  claude: 'Claude Code',
  codex: 'Codex',
  gemini: 'Gemini CLI',
  copilot: 'Copilot CLI',
  opencode: 'OpenCode',
} as const;

export type AgentName = keyof typeof AGENT_TITLES;

export const AGENT_NAMES = Object.keys(AGENT_TITLES) as AgentName[];
