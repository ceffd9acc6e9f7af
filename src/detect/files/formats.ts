import { parse, TomlError } from 'smol-toml';
import { UserError } from '../../base/errors.js';
import { MAX_NESTING } from '../../base/limits.js';
import { parseJson } from '../../formats/json.js';
import { isRecord } from '../../formats/located-source.js';
import { parseYaml } from '../../formats/yaml.js';

/** Manifests belong to other tools, so a field of an unexpected type is treated as absent, not as an error. */
export type Table = Record<string, unknown>;

export function plainText(text: string): string {
  return text;
}

export function jsonTable(text: string, label: string): Table {
  return requireTable(parseJson(text, label).value, label);
}

export function yamlTable(text: string, label: string): Table {
  return requireTable(parseYaml(text, label).value ?? {}, label);
}

export function tomlTable(text: string, label: string): Table {
  try {
    return parse(text, { maxDepth: MAX_NESTING, integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message quotes the file.
    const problem = error.message.split('\n', 1).join('').replace('Invalid TOML document: ', '');
    throw new UserError(`${label}:${error.line}: not valid TOML: ${problem}.`);
  }
}

function requireTable(value: unknown, label: string): Table {
  if (isRecord(value)) return value;
  throw new UserError(`${label}:1: expected keys and values.`);
}

export function valueAt(value: unknown, ...path: readonly string[]): unknown {
  return path.reduce((at, key) => (isRecord(at) && Object.hasOwn(at, key) ? at[key] : undefined), value);
}

export function tableAt(value: unknown, ...path: readonly string[]): Table {
  const found = valueAt(value, ...path);
  return isRecord(found) ? found : {};
}

export function textAt(value: unknown, ...path: readonly string[]): string | undefined {
  const found = valueAt(value, ...path);
  return typeof found === 'string' ? found : undefined;
}

/** One string, or those in a list. */
export function textsAt(value: unknown, ...path: readonly string[]): string[] {
  return [valueAt(value, ...path)].flat().filter((item) => typeof item === 'string');
}

export function keysAt(value: unknown, ...path: readonly string[]): string[] {
  return Object.keys(tableAt(value, ...path));
}

/** The first group of each match. */
export function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, captured = '']) => captured);
}
