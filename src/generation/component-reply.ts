import * as z from 'zod/mini';
import { attempt, UserError } from '../base/errors.js';
import { withoutControls } from '../base/terminal-text.js';
import { oneLine } from '../base/words.js';
import { isRecord } from '../formats/located-source.js';
import { parseYaml } from '../formats/yaml.js';
import { type FrontMatter, frontMatterSchema, splitParts } from '../library/component.js';
import type { Kind } from '../library/component-id.js';
import { badReply } from '../llm/failure.js';
import { isFence, unwrapReply, usableText, withoutParting } from '../llm/reply.js';
import { askedFields } from './component-prompt.js';

export interface ComponentReply {
  readonly fields: FrontMatter;
  readonly body: string;
}

const FIRST_FIELD = /^(title|description|inputs):/;
const ANY_FIELD = /^[a-z_]+:(\s|$)/;
// Room for a line or two of talk and a fence.
const MOST_LINES_BEFORE_FIELDS = 8;

const isRule = (line: string | undefined): boolean => line?.trim() === '---';

/** A field that is absent or malformed is dropped; the text alone still makes a component. */
export function readComponentReply(kind: Kind, reply: string): ComponentReply {
  const text = withoutControls(reply).trim();
  const { header, body } = splitHeader(text.split('\n')) ?? { header: [], body: unwrapReply(text) };
  if (splitParts(body).instruction === '') throw badReply('The reply was empty.');
  const entries = askedFields(kind).flatMap((field) => {
    const { data } = z.safeParse(frontMatterSchema.shape[field], valueIn(header, field));
    return data?.length ? [[field, typeof data === 'string' ? oneLine(data) : data]] : [];
  });
  return { fields: Object.fromEntries(entries), body };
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
  if (end === -1) throw badReply('The reply has front matter that never ends.');

  let rest = lines.slice(isRule(lines[end]) ? end + 1 : end);
  if (before.some(isFence)) {
    const closesAtOnce =
      /^(`{3,}|~{3,})$/.test(rest[0]?.trim() ?? '') && rest.slice(1).filter(isFence).length % 2 === 0;
    rest = closesAtOnce ? rest.slice(1) : rest.slice(0, Math.max(0, rest.findLastIndex(isFence)) || undefined);
  }
  return { header: lines.slice(start, end), body: usableText(withoutParting(rest)) };
}

/** Each field is read on its own, so that an unquoted colon in one costs nothing. */
function valueIn(header: readonly string[], field: string): unknown {
  const start = header.findIndex((line) => line.startsWith(`${field}:`));
  if (start === -1) return undefined;
  const next = header.findIndex((line, index) => index > start && ANY_FIELD.test(line));
  const [first = '', ...more] = header.slice(start, next === -1 ? undefined : next);
  const parsed = attempt(() => parseYaml([first, ...more].join('\n'), 'the reply').value);
  const value = isRecord(parsed) && !(parsed instanceof UserError) ? parsed[field] : undefined;
  if (value !== undefined && !(Array.isArray(value) && value.some(isRecord))) return value;
  const items = more.map((line) => line.trim()).filter((line) => line.startsWith('- '));
  return items.length > 0
    ? items.map((item) => item.slice(2).replace(/^"(.*)"$/, '$1'))
    : first.slice(field.length + 1).trim();
}
