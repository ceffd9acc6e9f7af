// The team writes under .forgent/, because Codex's sandbox keeps .agents/ read-only.
import { STATE_FOLDER } from '../disk/apply.js';

export const TASKS_FOLDER = `${STATE_FOLDER}/tasks`;
export const TRACES_FOLDER = `${STATE_FOLDER}/traces`;

/** Where teams that 0.1.0 installed write, until they are upgraded. */
export const OLD_TRACES_FOLDER = '.agents/traces';
export const OLD_TEAM_FOLDERS = ['.agents/tasks', OLD_TRACES_FOLDER];
