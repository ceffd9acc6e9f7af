import type { Commands } from './context.js';

/** By what the user wants, in the order of `--help`. Only the file of the command that is run gets loaded. */
export const COMMAND_GROUPS: Readonly<Record<string, Commands>> = {
  'Every day:': {
    use: () => import('./commands/use.js'),
    run: () => import('./commands/run.js'),
    build: () => import('./commands/build.js'),
    search: () => import('./commands/search.js'),
    show: () => import('./commands/show.js'),
    list: () => import('./commands/list.js'),
  },
  'In your coding agents:': {
    install: () => import('./commands/agents/install.js'),
    status: () => import('./commands/agents/status.js'),
    refresh: () => import('./commands/refresh.js'),
    uninstall: () => import('./commands/agents/uninstall.js'),
    state: () => import('./commands/state/state.js'),
    evolve: () => import('./commands/evolve.js'),
    trace: () => import('./commands/agents/trace.js'),
  },
  'Find out what helps:': {
    ab: () => import('./commands/ab/ab.js'),
    score: () => import('./commands/score.js'),
    fork: () => import('./commands/fork.js'),
  },
  'Change frameworks and their parts:': {
    rename: () => import('./commands/rename.js'),
    remove: () => import('./commands/remove.js'),
    component: () => import('./commands/component/component.js'),
    generate: () => import('./commands/generate.js'),
    validate: () => import('./commands/setup/validate.js'),
  },
  'Share:': {
    library: () => import('./commands/library/library.js'),
    import: () => import('./commands/sharing/import.js'),
    export: () => import('./commands/sharing/export.js'),
  },
  'Set up:': {
    doctor: () => import('./commands/setup/doctor.js'),
    init: () => import('./commands/setup/init.js'),
    completion: () => import('./commands/setup/completion.js'),
  },
};

export const COMMANDS: Commands = Object.assign({}, ...Object.values(COMMAND_GROUPS));
