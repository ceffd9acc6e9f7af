export type Values = Readonly<Record<string, string | null>>;

const PLACE =
  /\{\{[ \t]*([\p{L}_][\p{L}\p{N}_.-]{0,99})[ \t]*(?:\|\|[ \t]*(?:'([^'\n]{0,1000})'|"([^"\n]{0,1000})")[ \t]*)?\}\}/gu;

/**
 * Fills the declared variables in one pass, so that a value is never read as a place itself. Other braces are text.
 * `given` goes from the highest precedence to the lowest.
 */
export function fillVariables(
  text: string,
  declared: Values,
  given: readonly Values[],
  onUnset: (name: string) => void,
): string {
  return text.replace(PLACE, (place, name: string, singleQuoted?: string, doubleQuoted?: string) => {
    if (!Object.hasOwn(declared, name)) return place;
    const source = [...given, declared].find((values) => Object.hasOwn(values, name) && values[name] !== null);
    const value = source?.[name] ?? singleQuoted ?? doubleQuoted;
    if (value === undefined) onUnset(name);
    return value ?? place;
  });
}
