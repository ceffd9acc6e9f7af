import type { Commands } from './context.js';

/** In the order of `--help`. Only the file of the command that is run gets loaded. */
export const COMMANDS: Commands = {
  build: () => import('./commands/build.js'),
  use: () => import('./commands/use.js'),
  run: () => import('./commands/run.js'),
  show: () => import('./commands/show.js'),
  list: () => import('./commands/list.js'),
  search: () => import('./commands/search.js'),
  init: () => import('./commands/init.js'),
  validate: () => import('./commands/validate.js'),
  doctor: () => import('./commands/doctor.js'),
  generate: () => import('./commands/generate.js'),
  score: () => import('./commands/score.js'),
  ab: () => import('./commands/ab/ab.js'),
  fork: () => import('./commands/fork.js'),
  rename: () => import('./commands/rename.js'),
  remove: () => import('./commands/remove.js'),
  install: () => import('./commands/install.js'),
  uninstall: () => import('./commands/uninstall.js'),
  status: () => import('./commands/status.js'),
  refresh: () => import('./commands/refresh.js'),
  trace: () => import('./commands/trace.js'),
  component: () => import('./commands/component/component.js'),
  import: () => import('./commands/import.js'),
  export: () => import('./commands/export.js'),
  completion: () => import('./commands/completion.js'),
};
