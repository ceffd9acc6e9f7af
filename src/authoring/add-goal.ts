import { createScanner, type Node } from 'jsonc-parser';
import { foldName } from '../base/words.js';
import type { DecodedText } from '../formats/decode.js';
import type { GoalDefinition } from '../library/goal-map.js';
import { jsonTree } from './refactor/mentions.js';
import { editedBytes, type TextEdit } from './refactor/text-edits.js';

/** A goal map's bytes with one more goal at the end of `category`, which is added last if it is new. */
export function withGoal(file: DecodedText, category: string, id: string, definition: GoalDefinition): Buffer {
  const top = jsonTree(file.text) as Node;
  const section = top.children?.find(({ children }) => foldName(children?.[0]?.value) === foldName(category))
    ?.children?.[1];
  const edits = section
    ? append(file.text, section, 2, id, definition)
    : append(file.text, top, 1, category, { [id]: definition });
  return editedBytes(file, edits);
}

/** Adds a last property. jsonc-parser's own edit would lay out the neighbouring lines anew and move their comments. */
function append(text: string, object: Node, depth: number, key: string, value: unknown): TextEdit[] {
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const lead = `\n${unit.repeat(depth)}`;
  const single = (name: string, item: unknown): unknown =>
    (name === 'persona' || name === 'protocol') && Array.isArray(item) && item.length === 1 ? item[0] : item;
  const property = `${lead}${JSON.stringify(key)}: ${JSON.stringify(value, single, unit).replaceAll('\n', lead)}`;
  const close = object.offset + object.length - 1;
  const at = text.slice(0, close).trimEnd().length;
  const added = {
    start: at,
    end: at,
    text: text.slice(at, close).includes('\n') ? property : `${property}\n${unit.repeat(depth - 1)}`,
  };
  const last = object.children?.at(-1);
  if (!last) return [added];
  const end = last.offset + last.length;
  const scanner = createScanner(text.slice(end), true);
  scanner.scan();
  return text[end + scanner.getTokenOffset()] === ',' ? [added] : [{ start: end, end, text: ',' }, added];
}
