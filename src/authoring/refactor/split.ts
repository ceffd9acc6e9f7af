import { basename, dirname, join } from 'node:path';
import { UserError } from '../../base/errors.js';
import { changeOf } from '../../disk/plan.js';
import { requireText } from '../../disk/read.js';
import { decodeText } from '../../formats/decode.js';
import { splitFrontMatter } from '../../formats/front-matter.js';
import { workspacePathOf } from '../../generation/generate.js';
import { type Component, splitParts } from '../../library/component.js';
import {
  COMPONENT_EXTENSION,
  PART_NAMES,
  type PartName,
  parseReference,
  type Reference,
} from '../../library/component-id.js';
import { componentText } from '../../library/format-component.js';
import type { Workspace } from '../../workspace/workspace.js';
import {
  type AuthoringPlan,
  authoringPlan,
  createComponent,
  isOwn,
  libraryName,
  newReference,
} from '../authoring-plan.js';
import { keepText } from './keep-built-text.js';
import { assertStandsAlone } from './rename.js';
import type { Move } from './replacement-names.js';
import { planRetarget } from './retarget.js';
import { editedBytes } from './text-edits.js';

/** The instruction keeps the id; each further part becomes the component `<name>_<part>`. */
export function planSplit(workspace: Workspace, typed: string): AuthoringPlan {
  const component = workspace.library.require(typed);
  assertStandsAlone(workspace, component);
  if (isSplitAlready(workspace, component)) {
    return authoringPlan(workspace, component.id, [], [`${component.id} is split already.`]);
  }
  const pieces = piecesOf(component);
  const path = workspacePathOf(workspace, parseReference(basename(component.path), component.kind));
  const created = [...pieces]
    .filter(([part]) => part !== 'instruction')
    .map(([part, reference]) => {
      const text = Buffer.from(pieceText(component, part));
      return createComponent(workspace, reference, text, join(dirname(path), reference.fileName));
    });
  const retargeting = planRetarget(workspace, [moveOf(component, pieces)]);
  const { bytes } = requireText(component.path);
  const rest = instructionOnly(retargeting.changes.find((change) => change.path === path)?.after ?? bytes, path);
  const { changes, notes } = keepText(
    workspace,
    [
      ...created,
      ...retargeting.changes.filter((change) => change.path !== path),
      isOwn(component)
        ? changeOf(path, bytes, rest)
        : { ...changeOf(path, undefined, rest), note: `stands in for the one in ${libraryName(component)}` },
    ],
    created.some(({ action }) => action === 'unchanged'),
  );
  return authoringPlan(workspace, component.id, changes, [...retargeting.notes, ...notes]);
}

function isSplitAlready({ library }: Workspace, { kind, name, parts }: Component): boolean {
  const further = PART_NAMES.slice(1);
  const hasPiece = further.some((part) => library.has(parseReference(`${name}_${part}`, kind)));
  return hasPiece && further.every((part) => parts[part] === '');
}

function piecesOf(component: Component): Map<PartName, Reference> {
  const parts = PART_NAMES.filter((part) => component.parts[part] !== '');
  if (parts.length < 2 || parts[0] !== 'instruction') {
    throw new UserError(
      `${component.id} cannot be split: it needs an instruction and a further part.`,
      'Start each further part with a line <!-- part: knowledge --> or <!-- part: data -->.',
    );
  }
  const name = basename(component.path).replace(COMPONENT_EXTENSION, '');
  const nameOf = (part: PartName): string =>
    part === 'instruction' ? name : `${name}${name.includes('-') ? '-' : '_'}${part}`;
  return new Map(parts.map((part) => [part, newReference(nameOf(part), component)]));
}

function moveOf(from: Component, pieces: ReadonlyMap<PartName, Reference>): Move {
  return {
    from,
    successors(role, parts) {
      if (role === 'job' || role === 'conflicts' || role === 'replaced_by') return [];
      // These two are about the component, whichever of its parts a framework takes.
      const wanted = role === 'without' || role === 'when' ? PART_NAMES : parts;
      return wanted.flatMap((part) => pieces.get(part) ?? []).map((reference) => ({ reference, dropsParts: true }));
    },
  };
}

/** A piece may be used without the rest, so it has the conditions, needs and variables of the whole. */
function pieceText({ meta, title, parts }: Component, part: PartName): string {
  const fields = { ...meta, title: `${title} (${part})`, description: undefined, merge: undefined };
  // The part becomes the instruction of its own component, and is as private there as it was here.
  return componentText({ ...fields, private: meta.private?.includes(part) ? ['instruction'] : undefined }, parts[part]);
}

function instructionOnly(bytes: Buffer, path: string): Buffer {
  const file = decodeText(bytes, path);
  const { body } = splitFrontMatter(file.text, path);
  const start = file.text.length - body.trimStart().length;
  return editedBytes(file, [{ start, end: file.text.length, text: `${splitParts(body).instruction.trimStart()}\n` }]);
}
