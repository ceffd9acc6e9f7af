import { fillVariables, type Values } from '../../../framework/compose/variables.js';
import { withDefaults } from '../text/variables.js';

const PLACE =
  /\{\{[ \t]*([A-Za-z_][\w.-]{0,99})[ \t]*(?:\|\|[ \t]*(?:'([^'\n]{0,1000})'|"([^"\n]{0,1000})")[ \t]*)?\}\}/g;
const CALL = /\{\{[ \t]*(\w{1,100})\(/g;

/**
 * A module maps its own names to settings, as in `"framework": "{{FRAMEWORK || 'React'}}"`, and its text may use
 * either name. Both are declared, with the same default.
 */
export function moduleVariables(
  written: Readonly<Record<string, unknown>>,
  text: string,
): { variables: Values | undefined; dropped: string[] } {
  const places = [...text.matchAll(PLACE)];
  const used = new Set(places.map(([, name]) => name));
  const variables = new Map<string, string | null>();
  const dropped: string[] = [];
  for (const [, name = '', single, double] of places) if ((single ?? double) !== undefined) variables.set(name, null);
  for (const [name, value] of Object.entries(written)) {
    if (typeof value === 'object' && value !== null) {
      dropped.push(`variables.${name}`);
      continue;
    }
    const literal = value === null ? null : String(value);
    const [place, setting, single, double] = [...(literal ?? '').matchAll(PLACE)][0] ?? [];
    if (setting === undefined || place !== literal?.trim()) {
      variables.set(name, literal);
      continue;
    }
    for (const one of [name, setting]) variables.set(one, single ?? double ?? null);
    if (setting !== name && used.has(name)) dropped.push(`the tie of ${name} to ${setting} (set ${name} itself)`);
  }
  const declared = withDefaults(Object.fromEntries(variables), text);
  const unknown = [...fillVariables(text, declared ?? {}, [], () => {}).matchAll(CALL)];
  const calls = unknown.map(([, name]) => `the call of ${name}(), which stays text`);
  return { variables: declared, dropped: [...new Set([...calls, ...dropped])] };
}
