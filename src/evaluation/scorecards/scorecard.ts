import { randomBytes } from 'node:crypto';
import { join, sep } from 'node:path';
import * as z from 'zod/mini';
import { attempt, UserError } from '../../base/errors.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { applyPlan, tidyUp } from '../../disk/apply.js';
import { assertInside, displayPath } from '../../disk/paths.js';
import { type Change, type Plan, planNewText } from '../../disk/plan.js';
import { listFolder, requireText } from '../../disk/read.js';
import { formatJson, parseJson } from '../../formats/json.js';
import { NewerFormat, readVersioned } from '../../formats/read-schema.js';
import type { Workspace } from '../../workspace/workspace.js';
import { type Scores, scoresSchema } from './scores.js';
import { type StoredVariant, storedVariantSchema } from './variant.js';

const CARD_VERSION = 1;

export const SIDES = ['X', 'Y'] as const;
export type Side = (typeof SIDES)[number];

export const timeSchema = z.string().check(z.refine((text) => !Number.isNaN(Date.parse(text)), 'expected a date'));

const cardSchema = z.object({
  version: z.literal(CARD_VERSION),
  time: timeSchema,
  ...scoresSchema.shape,
  trial: z.optional(z.object({ id: z.string(), side: z.enum(SIDES) })),
  subject: storedVariantSchema,
});

/** `id` is the file's name without `.json`, and is not stored in it. */
export type Card = { readonly id: string } & Omit<z.output<typeof cardSchema>, 'version'>;

export interface Cards {
  /** The oldest first. */
  readonly cards: readonly Card[];
  /** One line for each card that was skipped. */
  readonly damaged: readonly string[];
}

export function cardsFolder({ root }: Workspace): string {
  const folder = join(root, 'scorecards');
  assertInside(root, folder);
  return folder;
}

/** A card's id: it sorts by time, and `suffix` keeps apart those of the same moment. */
export function cardId(time: string, suffix = randomBytes(4).toString('hex')): string {
  return `${time.replace(/[^\dTZ]/g, '')}-${suffix}`;
}

export function newCard(subject: StoredVariant, scores: Scores): Card {
  const time = new Date().toISOString();
  return { id: cardId(time), time, ...scores, subject };
}

export function cardChange(workspace: Workspace, { id, ...card }: Card): Change {
  const text = formatJson(z.parse(cardSchema, { version: CARD_VERSION, ...card }));
  return planNewText(workspace.root, join(cardsFolder(workspace), `${id}.json`), text);
}

export function planCard(workspace: Workspace, card: Card): Plan {
  return { root: workspace.root, changes: [cardChange(workspace, card)] };
}

/** Repeating a run that was killed just after it wrote its card adds no second one. */
export async function saveCard(workspace: Workspace, card: Card): Promise<{ card: Card; plan: Plan }> {
  const interrupted = await tidyUp(workspace.root);
  const earlier = interrupted && readCards(workspace).cards.find(({ id }) => interrupted.endsWith(`${sep}${id}.json`));
  const repeat = earlier && { ...card, id: earlier.id, time: earlier.time };
  const saved = repeat && cardChange(workspace, repeat).action === 'unchanged' ? repeat : card;
  return { card: saved, plan: (await applyPlan(planCard(workspace, saved))).plan };
}

export function readCards(workspace: Workspace): Cards {
  const folder = cardsFolder(workspace);
  const found: { card: Card; at: number }[] = [];
  const damaged: string[] = [];
  for (const entry of listFolder(folder)) {
    // macOS leaves ._name.json beside each file on some drives.
    if (!/^[^.].*\.json$/i.test(entry.name)) continue;
    const path = folder + sep + entry.name;
    const card = attempt((): Card => {
      if (entry.isSymbolicLink()) assertInside(workspace.root, path);
      const { version: _, ...fields } = parseCard(requireText(path, SIZE_LIMITS.settings).text, path);
      return { id: entry.name.slice(0, -'.json'.length), ...fields };
    });
    if (card instanceof NewerFormat) throw card;
    if (card instanceof UserError) damaged.push(`${card.message.split('\n')[0]} The card is skipped.`);
    else found.push({ card, at: Date.parse(card.time) });
  }
  return { cards: found.sort((a, b) => a.at - b.at).map(({ card }) => card), damaged };
}

/** The lenient reader, which also finds the line of a fault, is too slow to use on every card. */
function parseCard(text: string, path: string): z.output<typeof cardSchema> {
  try {
    return z.parse(cardSchema, JSON.parse(text));
  } catch {
    return readVersioned(cardSchema, parseJson(text, displayPath(path)), CARD_VERSION).value;
  }
}
