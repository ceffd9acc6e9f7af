import { scanMarkdown } from '../../../formats/markdown.js';
import { withFenceClosed } from '../../../library/format-component.js';

/** A line that only looks like a part marker would hide the text below it. One space makes it an ordinary comment. */
export function asOnePart(text: string): string {
  return scanMarkdown(text)
    .lines.map((line) => (!line.fenced && /^<!--[ \t]*part:/i.test(line.text) ? ` ${line.text}` : line.text))
    .join('\n');
}

export function joinBlocks(blocks: readonly (string | false | undefined)[]): string {
  return blocks
    .flatMap((block) => (block ? withFenceClosed(block.trimEnd()) : []))
    .filter(Boolean)
    .join('\n\n');
}

export function bulletList(items: readonly string[]): string {
  return items.map((item) => `- ${item.replace(/^[-*] /, '').replace(/\n(?=.)/g, '\n  ')}`).join('\n');
}
