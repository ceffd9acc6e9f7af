import type { Kind } from '../../../library/component-id.js';
import type { Recipe } from '../../recipe/recipe.js';
import type { Mode } from '../../recipe/tailored.js';
import type { Passage } from '../passage.js';

export interface RenderInput extends Omit<Recipe, 'title'> {
  readonly title: string;
  /** The goal's description. */
  readonly description: string;
  readonly passages: readonly Passage[];
  readonly modes: readonly Mode[];
  /** Lessons, tools and memory. */
  readonly learning?: readonly string[];
}

export type Block = string | false | undefined;

export function join(...blocks: Block[]): string {
  return blocks.filter(Boolean).join('\n\n');
}

/** A section with nothing in it is left out. */
export function section(heading: string, ...blocks: Block[]): Block {
  return blocks.some(Boolean) && join(heading, ...blocks);
}

export function bullets(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}

export function numbered(items: readonly string[]): string {
  return items.map((item, index) => `${index + 1}. ${item}`).join('\n');
}

export function sentence(text: string): string {
  return /[.!?。！？]$/.test(text) ? text : `${text}.`;
}

export function ofKind({ passages }: RenderInput, kind: Kind): Passage[] {
  return passages.filter((passage) => passage.kind === kind);
}

export function underTitles(passages: readonly Passage[]): Block[] {
  return passages.map((passage) => section(`### ${passage.title}`, passage.text(4)));
}
