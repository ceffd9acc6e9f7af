import * as z from 'zod/mini';
import { isRecord } from '../../formats/located-source.js';

/** The part of JSON Schema that a shape uses. */
export type Form = {
  readonly type?: string;
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly items?: Form;
  readonly properties?: Readonly<Record<string, Form>>;
};

export function formOf(schema: z.ZodMiniType): Form {
  return z.toJSONSchema(schema) as Form;
}

function mapValues<T, U>(record: Readonly<Record<string, T>>, map: (value: T) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

/** Strict servers take few keywords and no optional key, so there a model leaves a value empty instead. */
export function strictSchema({ type, description, enum: choices, items, properties }: Form): Record<string, unknown> {
  return {
    type,
    description,
    enum: choices,
    items: items && strictSchema(items),
    ...(properties && {
      properties: mapValues(properties, strictSchema),
      required: Object.keys(properties),
      additionalProperties: false,
    }),
  };
}

/** The value with descriptions in place of content. A server enforces the schema, but may not show it to the model. */
export function outline({ type, description, enum: choices, items, properties }: Form): unknown {
  if (properties) return mapValues(properties, outline);
  if (items) return [outline({ description, ...items })];
  return description ?? choices?.join(' or ') ?? type;
}

export function descriptionsIn({ description, items, properties = {} }: Form): string[] {
  return [description ?? [], ...[items ?? [], Object.values(properties)].flat().map(descriptionsIn)].flat();
}

/** Forgives what does not change the meaning: letter case of keys and choices, empty values, one item for a list. */
export function conformed(value: unknown, { enum: choices, items, properties }: Form): unknown {
  if (value === null || value === undefined) return undefined;
  if (items) return [value].flat().flatMap((item) => conformed(item, items) ?? []);
  if (typeof value === 'string') return (choices ? value.trim().toLowerCase() : value.trimEnd()) || undefined;
  if (!properties || !isRecord(value)) return value;
  const lowered = new Map(Object.entries(value).map(([key, field]) => [key.toLowerCase(), field]));
  const entries = Object.entries(properties).map(([key, form]) => [key, conformed(lowered.get(key), form)]);
  return Object.fromEntries(entries.filter(([, field]) => field !== undefined));
}

export function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}
