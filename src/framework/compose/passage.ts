import { oneLine } from '../../base/words.js';
import { nestMarkdown } from '../../formats/markdown.js';
import { type Kind, titleFromName } from '../../library/component-id.js';
import type { Pace } from '../../library/pace.js';
import { openingAt } from './pace.js';
import type { Member } from './resolve.js';
import { fillVariables, type Values } from './variables.js';

export const PLACEHOLDER_MARK = 'TODO(forgent-wizard)';

/** A member as it will be printed: its selected parts, with variables filled in. */
export interface Passage {
  readonly id: string;
  readonly kind: Kind;
  readonly chosen: boolean;
  readonly title: string;
  readonly inputs: readonly string[];
  readonly done: readonly string[];
  readonly opening: string | undefined;
  /** Its text, with its own highest headings at `level`. */
  text(level: number): string;
}

export function passageOf(
  member: Member,
  given: readonly Values[],
  onUnset: (name: string) => void,
  pace?: Pace,
): Passage {
  const { id, kind, chosen, component } = member;
  if (!component) {
    const placeholder = `${PLACEHOLDER_MARK}: ${id} (${member.fileName}) is in no library yet. Add it and build again.`;
    const title = titleFromName(member.name, kind);
    return { id, kind, chosen, title, inputs: [], done: [], opening: undefined, text: () => placeholder };
  }
  const { variables = {}, inputs = [], done = [] } = component.meta;
  const opening = openingAt(component.meta, pace);
  const fill = (text: string): string => fillVariables(text, variables, given, onUnset);
  const parts = member.parts.map((part) => component.parts[part]).filter(Boolean);
  return {
    id,
    kind,
    chosen,
    title: oneLine(fill(component.title)),
    inputs: inputs.map((input) => oneLine(fill(input))),
    done: done.map((check) => oneLine(fill(check))),
    opening: opening && fill(opening).trim(),
    // Nesting comes first, so that a value is inserted as it is.
    text: (level) => parts.map((part) => fill(nestMarkdown(part, level))).join('\n\n'),
  };
}
