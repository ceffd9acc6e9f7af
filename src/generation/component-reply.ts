import { attempt, UserError } from '../base/errors.js';
import { isRecord } from '../formats/located-source.js';
import { trimBlankLines } from '../formats/markdown.js';
import { parseYaml } from '../formats/yaml.js';
import { Fault } from '../llm/shape/shape.js';
import { isFence } from '../llm/shape/unwrap.js';

const FIRST_FIELD = /^(title|description|inputs):/i;
const ANY_FIELD = /^[a-z_]+:(\s|$)/i;
const UNENDED = 'its front matter does not end with a line of ---';
// Room for a line or two of talk and a fence.
const MOST_LINES_BEFORE_FIELDS = 8;

const isRule = (line: string | undefined): boolean => line?.trim() === '---';

/** A component file as a model writes it: the named fields of its front matter, and its text. */
export function readComponentFile(
  reply: string,
  fields: readonly string[],
): Record<string, unknown> & { text: string } {
  const { header, body } = splitHeader(reply.split('\n')) ?? { header: [], body: reply };
  if (header.some((line) => /^(\d+[.)] |\*\*|You )/.test(line))) throw new Fault(UNENDED);
  return { ...Object.fromEntries(fields.map((field) => [field, valueIn(header, field)])), text: body };
}

/** Models put talk before the fields, fence them with or without the text, and forget a `---`. */
function splitHeader(lines: readonly string[]): { header: readonly string[]; body: string } | undefined {
  const start = lines
    .slice(0, MOST_LINES_BEFORE_FIELDS)
    .findIndex((line, index) => FIRST_FIELD.test(line) || (isRule(lines[index - 1]) && ANY_FIELD.test(line)));
  const before = lines.slice(0, Math.max(0, start));
  const isSetOff = start === 0 || isRule(before.at(-1)) || before.filter(isFence).length === 1;
  // What precedes a real header only presents it. A component may also show such fields as an example.
  if (start === -1 || !isSetOff || /^(You\b|[-*#] |\d+\. )/.test(before[0] ?? '')) return undefined;
  const end = lines.findIndex(
    (line, index) => index > start && (isRule(line) || (isFence(line) && !line.startsWith(' '))),
  );
  if (end === -1) throw new Fault(UNENDED);

  let rest = lines.slice(isRule(lines[end]) ? end + 1 : end);
  if (before.some(isFence)) {
    const closesAtOnce =
      /^(`{3,}|~{3,})$/.test(rest[0]?.trim() ?? '') && rest.slice(1).filter(isFence).length % 2 === 0;
    rest = closesAtOnce ? rest.slice(1) : rest.slice(0, Math.max(0, rest.findLastIndex(isFence)) || undefined);
  }
  return { header: lines.slice(start, end), body: trimBlankLines(rest.join('\n')) };
}

/** Each field is read on its own, so that an unquoted colon in one costs nothing. */
function valueIn(header: readonly string[], field: string): unknown {
  const start = header.findIndex((line) => line.toLowerCase().startsWith(`${field}:`));
  if (start === -1) return undefined;
  const next = header.findIndex((line, index) => index > start && ANY_FIELD.test(line));
  const [first = '', ...more] = header.slice(start, next === -1 ? undefined : next);
  const parsed = attempt(() => parseYaml([first, ...more].join('\n'), 'the reply').value);
  const value = isRecord(parsed) && !(parsed instanceof UserError) ? Object.values(parsed)[0] : undefined;
  if (value !== undefined && !(Array.isArray(value) && value.some(isRecord))) return value;
  const items = more.map((line) => line.trim()).filter((line) => line.startsWith('- '));
  return items.length > 0
    ? items.map((item) => item.slice(2).replace(/^"(.*)"$/, '$1'))
    : first.slice(field.length + 1).trim();
}
