// Most recipes and front matter are a few plain lines, and the YAML parser takes milliseconds to get going.
const ENTRY = /^([a-z][\w-]{0,99}):(?: (.+))?$/;
const ITEM = /^ {2}- (.+)$/;
const PLAIN = /^\w[\w ./@,()'?-]*$/;
const QUOTED = /^"([ !#-[\]-~]*)"$/;
const NULL = /^null$/i;

/**
 * What `parseYaml` gives for keys that each have one line of text, or a list of such lines. Undefined for any other
 * text, valid or not, which is left to the parser.
 */
export function readFlatYaml(text: string): Record<string, string | string[]> | undefined {
  const entries = new Map<string, string | string[]>();
  let last: string | string[] | undefined;
  for (const line of text.split('\n')) {
    if (line === '' || /^#[ -~]*$/.test(line)) continue;
    const item = textOf(ITEM.exec(line)?.[1]);
    if (item !== undefined && Array.isArray(last)) {
      last.push(item);
      continue;
    }
    const [, key, written] = ENTRY.exec(line) ?? [];
    last = written === undefined ? [] : textOf(written);
    if (key === undefined || last === undefined || NULL.test(key) || entries.has(key)) return undefined;
    entries.set(key, last);
  }
  const hasNull = entries.size === 0 || [...entries.values()].some((value) => Array.isArray(value) && !value.length);
  return hasNull ? undefined : Object.fromEntries(entries);
}

function textOf(written = ''): string | undefined {
  return PLAIN.test(written) && !written.endsWith(' ') && !NULL.test(written) ? written : QUOTED.exec(written)?.[1];
}
