import { posix } from 'node:path';
import type { Hazard } from '../../hosts/escape-host-syntax.js';
import { type Format, pathOf, SHARED_SKILLS } from '../../hosts/host.js';
import { prepareSkill, prepareText, SIDE_FILES_FOLDER } from '../../hosts/side-files.js';
import type { Skill } from '../../hosts/skill.js';
import type { InstallSource, Piece, SideFiles } from './types.js';

/** `item` as a file of this format, with nothing in it that a host would run or expand. */
export function filePiece<Item extends Skill>(source: InstallSource, format: Format<Item>, item: Item): Piece {
  const path = pathOf(format, item.name);
  if (format.suffix === SHARED_SKILLS.suffix) {
    const { body, files } = prepareSkill(item, format.hazards);
    const sideFiles = { folder: posix.dirname(path), files };
    return { kind: 'file', path, text: format.text({ ...item, body }), sideFiles };
  }
  const { body, sideFiles } = prepare(source, item, format.hazards, path);
  return { kind: 'file', path, text: format.text({ ...item, body }), sideFiles };
}

/** `item` as a block in the user's file at `path`. */
export function blockPiece(source: InstallSource, path: string, item: Skill): Piece {
  const { body, sideFiles } = prepare(source, item, ['imports'], path);
  return { kind: 'block', path, text: body, sideFiles };
}

function prepare(
  { site, skill }: InstallSource,
  item: Skill,
  hazards: readonly Hazard[],
  path: string,
): { body: string; sideFiles: SideFiles } {
  const folder = `${SIDE_FILES_FOLDER}/${skill.name}`;
  // Hosts differ in what they expand, so each text has a code file of its own, named after its path.
  const codeName = (
    path
      .toLowerCase()
      .replace(/\.\w+$/, '')
      .split('/')
      .slice(-3)
      .join(' ')
      .match(/\w+/g) ?? []
  ).join('-');
  const { body, files } = prepareText(item, hazards, site.isGlobal ? `~/${folder}` : folder, codeName);
  return { body, sideFiles: { folder, files } };
}
