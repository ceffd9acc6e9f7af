import { detectProject } from '../../src/detect/detect.js';
import { folder } from '../support/folder.js';

/** Detects in a temporary folder. A value that is no text or bytes is written as JSON. */
export function detect(files) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
  ]);
  return detectProject(folder(Object.fromEntries(entries)).root);
}

export const commands = (files) => detect(files).facts.commands;

export const TESTED = { scripts: { test: 'vitest run' } };
export const GO_MOD = 'module example.com/shop\n';

export function numbered(count, entry) {
  return Object.fromEntries(Array.from({ length: count }, (_, at) => entry(String(at).padStart(4, '0'))));
}
