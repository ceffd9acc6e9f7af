import { hashText } from '../base/hash.js';
import { withFrontMatter } from '../formats/front-matter.js';
import { scanMarkdown } from '../formats/markdown.js';
import { type Component, type FrontMatter, frontMatterSchema } from './component.js';
import { PART_NAMES, type PartName } from './component-id.js';

/** A component file, with its keys in the usual order. */
export function componentText(fields: FrontMatter, body: string): string {
  const keys = Object.keys(frontMatterSchema().shape) as (keyof FrontMatter)[];
  return withFrontMatter(Object.fromEntries(keys.map((key) => [key, fields[key]])), body);
}

/** For text that more is to follow. */
export function withFenceClosed(text: string): string {
  const { unclosedFence } = scanMarkdown(text);
  return unclosedFence ? `${text}\n${unclosedFence}` : text;
}

export function joinParts(parts: Partial<Record<PartName, string>>): string {
  return PART_NAMES.flatMap((part) => {
    const text = parts[part];
    return text ? withFenceClosed(part === 'instruction' ? text : `<!-- part: ${part} -->\n${text}`) : [];
  }).join('\n\n');
}

/** True for `merge: append` and `prepend`. */
export function addsToAnother({ meta }: Component): boolean {
  return (meta.merge ?? 'replace') !== 'replace';
}

/** The component as one file that needs no lower library. */
export function standaloneText(component: Component): string {
  const { source, hash, parts } = component;
  const addsNothingToNothing = hash === hashText(source) && PART_NAMES.every((part) => parts[part] === '');
  return addsToAnother(component) && !addsNothingToNothing ? flattened(component) : source;
}

/** Written anew from what was read, with `changed` in its front matter. */
export function flattened({ meta, title, parts }: Component, changed: FrontMatter = {}): string {
  // The space keeps a first heading from being taken for the title a second time.
  const instruction = parts.instruction.replace(/^# /, ' # ');
  return componentText({ ...meta, title, merge: undefined, ...changed }, joinParts({ ...parts, instruction }));
}
