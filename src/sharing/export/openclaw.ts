import { join } from 'node:path';
import { leaveOutInvisible } from '../../base/invisible-text.js';
import { listInWords, oneLine, plural } from '../../base/words.js';
import { assertInside, displayPath } from '../../disk/paths.js';
import { asConflict, type Change, changeOf, type Plan } from '../../disk/plan.js';
import { findEntry, readBytes } from '../../disk/read.js';
import type { Member } from '../../framework/compose/resolve.js';
import { systemPrompt } from '../../framework/compose/system-prompt.js';
import { prepareText } from '../../hosts/side-files.js';
import { skillName, titleOf } from '../../hosts/skill.js';
import { withBundles } from '../../hosts/skill-files.js';
import { planBundle } from '../../library/bundled-files.js';
import { blockText, findBlocks, setBlock } from '../../markers/managed-block.js';
import { sumOf } from '../../markers/marker.js';
import { type ExportSource, membersOf } from './format.js';

const MAX_CHARACTERS = 20_000;

/** `folder` is an agent's workspace. Only this framework's block in each file is touched. */
export function planOpenClaw(subject: ExportSource, folder: string): Plan {
  const { workspace, framework, documents, warn } = subject;
  const members = membersOf(subject);
  const soul = withBundles(workspace.library, members, systemPrompt(documents));
  const filesFolder = `files/${skillName(framework.name)}`;
  const identity = leaveOutInvisible('IDENTITY.md', identityOf(subject, members));
  for (const warning of [...soul.warnings, ...identity.warnings]) warn(warning);
  const changes = [
    ...planBundle(folder, join(folder, filesFolder), soul.files),
    planBlock(subject, folder, 'SOUL.md', prepareText(soul, [], filesFolder, 'soul').body),
    planBlock(subject, folder, 'IDENTITY.md', identity.text),
  ];
  return { root: folder, changes };
}

function identityOf({ framework, documents }: ExportSource, members: readonly Member[]): string {
  const vibe = members.find(({ kind, chosen }) => kind === 'personas' && chosen)?.component?.meta.description;
  return [`- Name: ${titleOf(framework, documents)}`, ...(vibe ? [`- Vibe: ${oneLine(vibe)}`] : [])].join('\n');
}

function planBlock({ framework, warn }: ExportSource, folder: string, fileName: string, text: string): Change {
  const id = framework.name;
  const path = findEntry(folder, fileName) ?? join(folder, fileName);
  assertInside(folder, path);
  const label = displayPath(path);
  const before = readBytes(path);
  const blocks = findBlocks(before, label);
  const own = blocks.find((block) => block.id === id);
  const others = blocks.filter((block) => block !== own).map((block) => block.id);
  if (others.length > 0) warn(`${label} also holds ${listInWords(others)}, and the agent will read them all.`);
  const sum = sumOf(blockText(text));
  if (own?.edited && own.sum === sum) return { ...changeOf(path, before, before), note: 'hand edits kept' };

  const after = setBlock(before, label, { id, text });
  if (after.toString().length > MAX_CHARACTERS) {
    warn(`${label} has more than ${plural(MAX_CHARACTERS, 'character')}, where OpenClaw cuts it off by default.`);
  }
  const change = changeOf(path, before, after);
  const losesEdits = own?.edited && sumOf(own.text) !== sum;
  return losesEdits ? asConflict(change, `the block at line ${own.line} was edited by hand.`) : change;
}
