import { printable } from '../base/terminal-text.js';
import { compareText, oneLine } from '../base/words.js';
import { BOUNDS } from './bounds.js';
import { chooseCommands } from './commands.js';
import { detectCargo } from './ecosystems/cargo.js';
import { detectPipelines } from './ecosystems/ci.js';
import { detectDocker } from './ecosystems/docker.js';
import { detectGo } from './ecosystems/go.js';
import { detectGradle } from './ecosystems/gradle.js';
import { detectMake } from './ecosystems/make.js';
import { detectMaven } from './ecosystems/maven.js';
import { detectNode } from './ecosystems/node.js';
import { detectPython } from './ecosystems/python.js';
import { detectSources, detectSql } from './ecosystems/sources.js';
import { detectTerraform } from './ecosystems/terraform.js';
import { DOMAINS, type Evidence } from './evidence.js';
import type { ProjectFacts } from './facts.js';
import { openRepository } from './repository.js';

export interface Detection {
  facts: ProjectFacts;
  /** Names of built-in domain components. */
  domains: string[];
  /** One line each: a manifest that was skipped, a bound that was reached. */
  notes: string[];
}

const LANGUAGE_DETECTORS = [detectNode, detectPython, detectGo, detectCargo, detectMaven, detectGradle];
const OTHER_DETECTORS = [detectSql, detectMake, detectDocker, detectTerraform, detectPipelines];

/** Reads the repository's manifests and runs nothing. `ignore` holds absolute folders not to enter. */
export function detectProject(root: string, options: { ignore?: readonly string[] } = {}): Detection {
  const repository = openRepository(root, options.ignore ?? []);
  const declared = LANGUAGE_DETECTORS.flatMap((detect) => detect(repository));
  const main = (declared.length > 0 ? declared : detectSources(repository)).sort(byPlace);
  const findings = [...main, ...OTHER_DETECTORS.flatMap((detect) => detect(repository))];
  const gathered = (key: 'languages' | 'frameworks' | 'tools' | 'domains'): string[] => [
    ...new Set(findings.flatMap((finding) => finding[key] ?? []).filter((name) => name !== false)),
  ];

  const facts: ProjectFacts = {};
  const name = main.map(rootName).find(Boolean);
  if (name) facts.name = name;
  for (const key of ['languages', 'frameworks', 'tools'] as const) {
    const names = gathered(key);
    if (names.length > 0) facts[key] = names;
  }
  const commands = chooseCommands(findings.toSorted(byPlace), repository.notes);
  if (Object.keys(commands).length > 0) facts.commands = commands;
  const shown = gathered('domains');
  return { facts, domains: DOMAINS.filter((domain) => shown.includes(domain)), notes: repository.notes.list() };
}

function byPlace(a: Evidence, b: Evidence): number {
  const depth = ({ folder }: Evidence): number => (folder === '' ? 0 : folder.split('/').length);
  return depth(a) - depth(b) || compareText(a.folder, b.folder);
}

function rootName({ folder, name = '' }: Evidence): string {
  return folder === '' && name.length <= BOUNDS.textLength ? printable(oneLine(name)) : '';
}
