/**
 * The commands whose start matters most. dist/everyday.cjs has only their code, and dist/app.cjs has all. Each gets a
 * code cache of its own from these runs, which take place in this order and in one folder.
 */
export const EVERYDAY_COMMANDS = {
  build: ['demo --goal 3', 'demo --title Other', 'noted --goal 2 --memory'],
  install: ['demo --as rules --host copilot,claude,cursor,gemini,codex --yes', 'noted --host claude --yes'],
  state: ['write noted --lesson Pnpm', 'write noted --handoff Halfway --pending Tests', 'read noted'],
  use: ['demo why --file package.json', 'noted why', '2 why'],
};
