import { attempt, UserError } from '../../base/errors.js';
import { titleFromName } from '../../library/component-id.js';
import type { ComponentKey, Library } from '../../library/library.js';
import type { Item } from '../prompts/list-filter.js';

// Above this many, a picker lists names and opens only the highlighted file.
const MOST_TO_OPEN = 400;

export function componentItems<Key extends ComponentKey>(library: Library, keys: readonly Key[]): Item<Key>[] {
  return keys.map((key) => {
    const plain = { value: key, label: titleFromName(key.name, key.kind) };
    if (keys.length > MOST_TO_OPEN) return plain;
    const component = attempt(() => library.load(key));
    if (!component || component instanceof UserError)
      return { ...plain, hint: component ? 'its file is broken' : 'not written yet' };
    return {
      value: key,
      label: component.title,
      hint: component.summary,
      keywords: `${key.name} ${component.meta.tags?.join(' ') ?? ''}`,
    };
  });
}

export function componentText(library: Library, key: ComponentKey): string {
  const component = attempt(() => library.load(key));
  if (component instanceof UserError) return component.message;
  return component?.parts.instruction.replaceAll('\n\n', '\n') ?? `${key.id} is in no library yet.`;
}

export function componentTitle(library: Library, key: ComponentKey): string {
  return componentItems(library, [key])[0]?.label ?? key.name;
}
