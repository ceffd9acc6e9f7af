/**
 * The commands whose start matters most. dist/everyday.cjs has only their code, and dist/app.cjs has all. Each key
 * names a code cache, which holds what its runs compile. They take place in this order, in one folder.
 */
export const EVERYDAY_RUNS = {
  build: [
    'build demo --goal 3',
    'build demo --title Other',
    // Variables make a recipe that needs the YAML parser, so that every cache has it.
    'build noted --goal 2 --memory --var tone=dry',
  ],
  install: [
    'install demo --as rules --host copilot,claude,cursor,gemini,codex --yes',
    'install noted --host claude --yes',
  ],
  use: [
    'state write noted --lesson Ask --handoff Here --pending Next',
    'state signal noted file_io Full',
    'state read noted',
    'use demo why --file package.json',
    'use noted why',
    'use 2 why',
  ],
};

/** The name of the command's cache. Undefined when it is no everyday command. */
export function everydayCacheOf(command) {
  return Object.keys(EVERYDAY_RUNS).find((name) => EVERYDAY_RUNS[name].some((run) => run.startsWith(`${command} `)));
}
