import { basename } from 'node:path';
import { type Change, textChange } from '../disk/plan.js';
import { readText } from '../disk/read.js';
import { splitFrontMatter } from '../formats/front-matter.js';
import { assertUnlocked } from '../framework/build/locks.js';
import { lessonItem } from '../framework/compose/learning.js';
import { type Component, splitParts } from '../library/component.js';
import { componentText, withFenceClosed } from '../library/format-component.js';
import type { Workspace } from '../workspace/workspace.js';
import { assertWritable, isOwn } from './authoring-plan.js';

const LEAD = 'From earlier corrections:';
const ENDS_IN_LESSONS = new RegExp(`(?:^|\\n)${LEAD}\\n(?:\\n- .*)+$`);

/** Adds lines at the end, and rewrites nothing. Another library's component gets a file that appends to it. */
export function planLessonsInto(workspace: Workspace, component: Component, lessons: readonly string[]): Change {
  assertUnlocked(workspace, component);
  const { kind, path: source } = component;
  const path = isOwn(component) ? source : workspace.library.pathForNew({ kind, fileName: basename(source) });
  assertWritable(workspace, path);
  const file = readText(path);
  const present = component.parts.instruction.split('\n');
  const items = lessons.map(lessonItem).filter((item) => !present.includes(item));
  if (!file) return textChange(path, undefined, componentText({ merge: 'append' }, `${LEAD}\n\n${items.join('\n')}`));
  if (items.length === 0) return textChange(path, file.bytes, file.text);

  const { body } = splitFrontMatter(file.text, component.id);
  const text = withFenceClosed(body.trimEnd());
  const endsInInstruction = splitParts(`${text}\n\n${LEAD}`).instruction.endsWith(LEAD);
  const lead = endsInInstruction ? LEAD : `<!-- part: instruction -->\n${LEAD}`;
  const joint = endsInInstruction && ENDS_IN_LESSONS.test(text) ? '\n' : `\n\n${lead}\n\n`;
  const head = file.text.slice(0, file.text.length - body.length);
  return textChange(path, file.bytes, `${head}${text}${joint}${items.join('\n')}\n`);
}
