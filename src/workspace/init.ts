import { join } from 'node:path';
import { type Change, changeOf, type Plan, planText } from '../disk/plan.js';
import { readBytes, requireText } from '../disk/read.js';
import { formatJson } from '../formats/json.js';
import { CONFIG_FILE, CONFIG_TEMPLATE } from './config.js';
import { GOAL_MAP_FILE, ownFile, packageRoot } from './workspace.js';

export function planInit(root: string): Plan {
  const unlessPresent = (name: string, text: string): Change => {
    const path = ownFile(root, name);
    if (!path) return planText(root, join(root, name), text);
    const bytes = readBytes(path);
    return { ...changeOf(path, bytes, bytes), note: 'already there' };
  };
  // A goal with no phrases uses those of the built-in one, so they stay out of the way and follow upgrades.
  const { text } = requireText(join(packageRoot(), GOAL_MAP_FILE));
  const goals = formatJson(JSON.parse(text, (key, value) => (key === 'solves' ? undefined : value)));
  return { root, changes: [unlessPresent(GOAL_MAP_FILE, goals), unlessPresent(CONFIG_FILE, CONFIG_TEMPLATE)] };
}
