import { relative } from 'node:path';
import { type Detection, detectProject } from '../../detect/detect.js';
import { hasTag } from '../../library/component.js';
import { shellQuote } from '../../system/shell-quote.js';
import { enclosingRepository, type Workspace } from '../../workspace/workspace.js';
import type { Composition } from '../compose/compose.js';

/** Goals about careers, talks and ideas gain nothing from the repository. */
export function isTechnical({ goal, members }: Composition): boolean {
  const isConceptual = members.some(
    ({ kind, component }) => kind === 'protocols' && component && hasTag(component, 'conceptual'),
  );
  return !isConceptual && !/strateg/i.test(goal.category);
}

export function detectIn({ root, outputFolder, library }: Workspace): Detection {
  const ignore = [outputFolder, ...library.layers.map(({ folder }) => folder)].filter((folder) => folder !== root);
  const detection = detectProject(root, { ignore });
  const repository = enclosingRepository(root);
  const note =
    repository &&
    `Only this subfolder was read. For the whole repository, use -C ${shellQuote(relative(process.cwd(), repository) || '.')}`;
  return note ? { ...detection, notes: [note, ...detection.notes] } : detection;
}

export function describeDetection({ facts }: Detection): string {
  const { languages = [], frameworks = [], tools = [], commands = {} } = facts;
  const found = [
    [...languages, ...frameworks, ...tools].join(', '),
    ...Object.entries(commands).map(([purpose, run]) => `  ${purpose}: ${run}`),
  ];
  return found.some(Boolean)
    ? `Detected ${found.join('\n')}`
    : 'Detected nothing: the workspace has no manifest that is known here.';
}
