import { detectProject } from '../../src/detect/detect.js';
import { originOf } from '../../src/detect/facts.js';
import { folder } from '../support/folder.js';

/** Detects in a temporary folder. A value that is no text or bytes is written as JSON. */
export function detect(files, options = () => ({})) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
  ]);
  const project = folder(Object.fromEntries(entries));
  return detectProject(project.root, options(project));
}

export const commands = (files) => detect(files).facts.commands;

/** Each command with where it came from, as `--detect` prints it. */
export function origins(files, options) {
  const { facts } = detect(files, options);
  return Object.entries(facts.commands ?? {}).map(([key, run]) => `${key}: ${run} (${originOf(facts, run)})`);
}

/** A source file of so many kilobytes. */
export const kb = (size) => 'x'.repeat(size * 1000);

export const TESTED = { scripts: { test: 'vitest run' } };
export const GO_MOD = 'module example.com/shop\n';

export function numbered(count, entry) {
  return Object.fromEntries(Array.from({ length: count }, (_, at) => entry(String(at).padStart(4, '0'))));
}
