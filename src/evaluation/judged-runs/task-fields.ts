import * as z from 'zod/mini';
import { didYouMean, nearest } from '../../base/did-you-mean.js';
import { UserError } from '../../base/errors.js';
import { foldName, listInWords } from '../../base/words.js';
import { isRecord } from '../../formats/located-source.js';
import { looseText } from '../../formats/read-schema.js';
import { parsePattern } from './expectations.js';
import { FIELD_NAMES, type Row } from './task-rows.js';

const DEFAULT_TURNS = 5;
const MOST_TURNS = 50;
const LIMIT_NAMES = ['max_turns', 'maxturns', 'limit', 'max', 'turns'];
const cellSchema = z.nullish(z.union([looseText, z.array(looseText)]));

const EXPECTATIONS = ['contains', 'absent', 'matches'] as const;
/** A slip in one of these would change how a task is decided, so it is an error. Any other key is only passed over. */
const DECIDING = ['prompt', 'id', 'criteria', 'expect', 'verify'];

/** The keys of one row, or of a mapping in it. Each is taken once, under any of its names. */
export class Fields {
  readonly #left: Map<string, unknown>;
  readonly #absent: string[] = [];
  readonly #row: Row;

  constructor(row: Row) {
    const value = typeof row.value === 'string' ? { prompt: row.value } : row.value;
    if (!isRecord(value)) throw new UserError(`${row.where()}: expected a prompt, or keys with values.`);
    this.#left = new Map(Object.entries(value));
    this.#row = row;
  }

  problem(message: string, hint?: string): UserError {
    return new UserError(`${this.#row.where()}: ${message}`, hint);
  }

  take(field: string, names: readonly string[] = [field]): unknown {
    const [key] = names.flatMap((name) => [...this.#left.keys()].filter((written) => foldName(written) === name));
    if (key === undefined) return void this.#absent.push(field);
    const value = this.#left.get(key);
    this.#left.delete(key);
    return value;
  }

  texts(field: string, value = this.take(field)): string[] {
    const { data, success } = z.safeParse(cellSchema, value);
    if (!success) throw this.problem(`${field}: expected text.`, 'Put quotes around it.');
    return [data ?? []].flat().filter((text) => text.trim() !== '');
  }

  /** A list reads as bullets. */
  text(field: string, value = this.take(field, FIELD_NAMES[field as keyof typeof FIELD_NAMES])): string | undefined {
    const bullet = Array.isArray(value) ? '- ' : '';
    const lines = this.texts(field, value ?? null).map((item) => bullet + item);
    return lines.join('\n').trim() || undefined;
  }

  /** A list runs in order, until one fails. */
  command(field: string): string | undefined {
    const commands = this.texts(field).map((command) => command.trim());
    return commands.join(' && ') || undefined;
  }

  /** Reads a mapping in which every key must be known. A bare value stands for the key `short`. */
  inner<T>(field: string, short: string, read: (fields: Fields) => T): T {
    const given = this.take(field) ?? {};
    const pairs =
      Array.isArray(given) && given.length > 0 && given.every(isRecord) ? given.flatMap(Object.entries) : [];
    const gathered = pairs.map(([key]) => [key, pairs.flatMap(([other, value]) => (other === key ? value : []))]);
    const value = pairs.length > 0 ? Object.fromEntries(gathered) : isRecord(given) ? given : { [short]: given };
    const fields = new Fields({ value, where: () => `${this.#row.where()}: ${field}` });
    const found = read(fields);
    const [stray] = fields.#left.keys();
    if (stray === undefined) return found;
    const known = fields.#absent;
    throw fields.problem(`${stray}: unknown key.`, didYouMean(stray, known) ?? `It takes ${listInWords(known)}.`);
  }

  /** `unused` gathers one warning for each key that is no field, however many rows have it. */
  finish(unused: Map<string, string>): void {
    for (const key of [...this.#left.keys()].filter((name) => !unused.has(name))) {
      const meant = nearest(key, this.#absent);
      if (meant && DECIDING.includes(meant)) throw this.problem(`${key}: unknown key.`, `Did you mean "${meant}"?`);
      const hint = meant ? ` Did you mean "${meant}"?` : '';
      unused.set(key, unused.size > 20 ? '' : `${this.#row.where()}: ${key}: unknown key, not used.${hint}`);
    }
  }
}

/** The three may also stand beside the prompt, as the columns of a spreadsheet must. */
export function readExpectations(row: Fields) {
  const nested = row.inner('expect', 'contains', (fields) => EXPECTATIONS.map((key) => fields.texts(key)));
  const [contains = [], absent = [], patterns = []] = EXPECTATIONS.map((key, at) => [
    ...(nested[at] ?? []),
    ...row.texts(key),
  ]);
  const matches = patterns.map((pattern) => {
    try {
      return parsePattern(pattern.replace(/\n$/, ''));
    } catch (error) {
      throw row.problem(`matches: ${(error as Error).message}.`, 'Mend it, or use contains for plain text.');
    }
  });
  return contains.length + absent.length + matches.length > 0 ? { contains, absent, matches } : undefined;
}

/** Chat formats write a message as `user: TEXT`, or as a `role` and its `content`. */
function messageText(turn: unknown): unknown {
  if (!isRecord(turn)) return turn;
  const { role = 'user', ...rest } = turn;
  const [[key, text] = [], ...others] = Object.entries(rest);
  return role === 'user' && others.length === 0 && /^(user|content|prompt)$/.test(key ?? '') ? text : turn;
}

/** `port: 5433` is a fact, though YAML reads it as a mapping. */
function factLines(facts: unknown): unknown {
  if (Array.isArray(facts)) return facts.flatMap(factLines);
  if (!isRecord(facts)) return facts;
  return Object.entries(facts).map(([key, value]) => {
    const { data } = z.safeParse(looseText, value);
    return `${key}: ${data ?? JSON.stringify(value)}`;
  });
}

export function readConversation(row: Fields) {
  const turns = row.texts('turns', [row.take('turns') ?? []].flat().map(messageText)).map((turn) => turn.trim());
  if (turns.length === 1 && /^\d+$/.test(turns[0] ?? ''))
    throw row.problem('turns: expected the messages that follow the prompt.', 'For a limit, use max_turns.');
  const limitIn = (fields: Fields): unknown => fields.take('max_turns', LIMIT_NAMES);
  const { facts, limit } = row.inner('user', 'facts', (user) => ({
    facts: user.text('facts', factLines(user.take('facts')) ?? null),
    limit: limitIn(user),
  }));
  const given = (limit ?? limitIn(row)) || undefined;
  const maxTurns = Number(given ?? turns.length + DEFAULT_TURNS);
  if (facts === undefined && given !== undefined)
    throw row.problem('user: it has no facts.', 'Say what the user knows.');
  if (given !== undefined && !(Number.isInteger(maxTurns) && maxTurns >= 1 && maxTurns <= MOST_TURNS))
    throw row.problem(`max_turns: expected a number from 1 to ${MOST_TURNS}.`);
  return { turns: turns.length > 0 ? turns : undefined, user: facts === undefined ? undefined : { facts, maxTurns } };
}
