export type Values = Readonly<Record<string, string | null>>;

/** `fooBar`, `foo_bar` and `Foo bar` all have the words foo and bar. */
function wordsOf(value: string): string[] {
  const spaced = value.replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ');
  return spaced.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

const FUNCTIONS: Readonly<Record<string, (value: string) => string>> = {
  upper: (value) => value.toUpperCase(),
  lower: (value) => value.toLowerCase(),
  capitalize: (value) => value.replace(/^./u, (letter) => letter.toUpperCase()),
  trim: (value) => value.trim(),
  snake: (value) => wordsOf(value).join('_'),
  kebab: (value) => wordsOf(value).join('-'),
};

// Names and fallbacks are bounded and no two runs of spaces meet, so matching takes linear time.
const NAME = String.raw`([\p{L}_][\p{L}\p{N}_.-]{0,99})[ \t]*`;
const FALLBACK = String.raw`(?:\|\|[ \t]*('[^'\n]{0,1000}'|"[^"\n]{0,1000}")[ \t]*)?`;
const CALL = String.raw`(${Object.keys(FUNCTIONS).join('|')})\([ \t]*${NAME}${FALLBACK}\)[ \t]*`;
const PLACE = String.raw`\{\{[ \t]*(?:${CALL}|${NAME})${FALLBACK}\}\}`;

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
  // Few texts have a place, and the pattern is slow to compile.
  if (!text.includes('{{')) return text;
  return text.replace(new RegExp(PLACE, 'gu'), (place, ...groups: (string | undefined)[]) => {
    const [call = '', argument, innerFallback, plainName = '', fallback] = groups;
    const name = argument ?? plainName;
    if (!Object.hasOwn(declared, name)) return place;
    const source = [...given, declared].find((values) => Object.hasOwn(values, name) && values[name] !== null);
    const value = source?.[name] ?? innerFallback?.slice(1, -1);
    if (value !== undefined) return FUNCTIONS[call]?.(value) ?? value;
    if (fallback === undefined) onUnset(name);
    return fallback?.slice(1, -1) ?? place;
  });
}
