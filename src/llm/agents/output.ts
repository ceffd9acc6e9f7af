import { isRecord } from '../../formats/located-source.js';
import type { AgentReport } from './agent.js';

// Agents change their output often, so a missing or odd field reads as absent and fails nothing else.

export type Event = Readonly<Record<string, unknown>>;

function parsed(text: string): Event[] {
  try {
    return [JSON.parse(text)].flat().filter(isRecord);
  } catch {
    return [];
  }
}

/** The objects in JSON lines, or the one that is spread over several lines, among other lines such as warnings. */
export function eventsIn(output: string): Event[] {
  const start = output.search(/^[{[]\r?$/m);
  const end = Math.max(output.lastIndexOf('\n}'), output.lastIndexOf('\n]')) + 2;
  const spread = start === -1 ? [] : parsed(output.slice(start, end));
  return spread.length > 0 ? spread : output.split('\n').flatMap(parsed);
}

export function ofType(events: readonly Event[], type: string): Event[] {
  return events.filter((event) => event.type === type);
}

/** Every value at a path such as `stats.models.*.tokens`. */
function valuesAt(source: unknown, path: string): unknown[] {
  return path
    .split('.')
    .reduce<unknown[]>(
      (values, key) => values.filter(isRecord).flatMap((value) => (key === '*' ? Object.values(value) : [value[key]])),
      [source].flat(),
    );
}

/** The last text that is not blank. */
export function lastText(source: unknown, ...paths: string[]): string | undefined {
  return paths
    .flatMap((path) => valuesAt(source, path))
    .findLast((value): value is string => typeof value === 'string' && value.trim() !== '');
}

/** Undefined when there is no such number. */
export function sum(source: unknown, ...paths: string[]): number | undefined {
  const numbers = paths.flatMap((path) => valuesAt(source, path)).filter((value) => typeof value === 'number');
  return numbers.length > 0 ? numbers.reduce((total, number) => total + number) : undefined;
}

export function tokens(source: unknown, prefix: string, inputs: string[], outputs: string[]): AgentReport['usage'] {
  const [input, output] = [inputs, outputs].map((keys) => sum(source, ...keys.map((key) => `${prefix}.${key}`)));
  return input === undefined || output === undefined ? undefined : { input, output };
}
