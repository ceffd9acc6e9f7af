import { oneLine } from '../../base/words.js';
import type { Mode, Module, Tailored } from './tailored.js';

type PieceKey = Exclude<keyof Tailored, 'model' | 'basis' | 'covers'>;

/** One entry of `tailored` that can be accepted or left out by itself. */
export interface Piece {
  /** Its place in the recipe, such as `level` or `rules.2`, counted from 1. */
  readonly id: string;
  readonly label: string;
  readonly text: string;
}

const LABELS: Readonly<Record<PieceKey, string>> = {
  title: 'Title',
  opening: 'Goal',
  role: 'Role',
  voice: 'Example',
  rules: 'Rule',
  level: 'Level',
  pitfalls: 'Watch for',
  application: 'In this project',
  examples: 'Example',
  persona: 'Library persona',
  constraints: 'Library constraints',
  modes: 'Mode',
  slots: 'Slot',
  syllabus: 'Module',
};
const KEYS = Object.keys(LABELS) as PieceKey[];

/** A choice of components is one piece: without it, the goal's own come back. */
function itemsOf(tailored: Tailored, key: PieceKey): readonly (string | Mode | Module)[] | undefined {
  const value = tailored[key];
  return Array.isArray(value) && key !== 'persona' && key !== 'constraints' ? value : undefined;
}

function textOf(value: string | Mode | Module): string {
  if (typeof value === 'string') return value;
  const [name, ...rest] = Object.entries(value).filter(([, field]) => field !== undefined);
  return [name?.[1], ...rest.map(([key, field]) => `${key}: ${oneLine([field].flat().join(' '))}`)].join('\n');
}

export function piecesOf(tailored: Tailored = {}): Piece[] {
  return KEYS.flatMap((key) => {
    const [label, value, items] = [LABELS[key], tailored[key], itemsOf(tailored, key)];
    if (items) return items.map((item, index) => ({ id: `${key}.${index + 1}`, label, text: textOf(item) }));
    return value === undefined ? [] : { id: key, label, text: [value].flat().join(', ') || 'none' };
  });
}

/** Undefined when no piece is left. */
export function withoutPieces(tailored: Tailored, ids: ReadonlySet<string>): Tailored | undefined {
  const entries = KEYS.map((key) => {
    const items = itemsOf(tailored, key)?.filter((_, index) => !ids.has(`${key}.${index + 1}`));
    return [key, ids.has(key) || items?.length === 0 ? undefined : (items ?? tailored[key])];
  });
  const kept: Tailored = { ...tailored, ...Object.fromEntries(entries) };
  return piecesOf(kept).length > 0 ? kept : undefined;
}
