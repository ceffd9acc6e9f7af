import { commandsFrom, type Evidence, type Purpose } from '../evidence.js';
import { isBelow } from '../names.js';
import type { Repository } from '../repository.js';

/** In the order in which make looks for them. */
const FILE_NAMES = ['GNUmakefile', 'makefile', 'Makefile'];

const TARGETS: Record<Purpose, readonly string[]> = {
  test: ['test', 'tests', 'test-unit', 'unit-test'],
  lint: ['lint'],
  build: ['build'],
  typecheck: ['typecheck', 'type-check', 'mypy'],
  format: ['format', 'fmt'],
};

export function detectMake(repository: Repository): Evidence[] {
  const findings: Evidence[] = [];
  for (const folder of repository.folders) {
    const name = FILE_NAMES.find((candidate) => folder.files.has(candidate));
    const targets = name && repository.read(folder, name, parseTargets);
    if (!targets) continue;
    const commands = commandsFrom((purpose) => {
      const target = TARGETS[purpose].find((known) => targets.has(known));
      return target && `make ${target}`;
    });
    const coveredBy = findings.find((outer) => isBelow(outer.folder, folder.path))?.folder;
    findings.push({
      folder: folder.path,
      tools: [(folder.path === '' || Object.values(commands).some(Boolean)) && 'Make'],
      run: { tool: 'make', source: 'script', commands, coveredBy },
    });
  }
  return findings;
}

function parseTargets(text: string): Set<string> {
  const targets = new Set<string>();
  let inDefine = false;
  for (const line of text.replaceAll('\\\n', ' ').split('\n')) {
    if (/^ *(?:(?:export|override) +)?(?:define|endef)\b/.test(line)) inDefine = !line.trim().startsWith('endef');
    // No match for a recipe line, a comment, or an assignment with `=`, `:=` or `::=`.
    const [, names, rest = ''] = /^([^\t:=#][^:=#]*)::?(?![:=])([^#;]*)/.exec(line) ?? [];
    // `test: FLAGS = -v` sets a variable and makes no rule.
    if (inDefine || names === undefined || /^[^=$]*=/.test(rest) || names.includes('$(')) continue;
    for (const name of names.split(/\s+/)) targets.add(name);
  }
  return targets;
}
