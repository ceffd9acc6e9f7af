// A module's text is structured data. Every key is written out, known or not, so that no word of it is lost.

import { isRecord } from '../../../formats/located-source.js';
import { codeBlock } from '../../../formats/markdown.js';
import { titleFromName } from '../../../library/component-id.js';
import { joinBlocks } from '../text/body.js';

/** These open the text, and need no heading. */
const LEADS = ['goal', 'purpose', 'explanation', 'text'];
/** What an item of a list is about. Its other keys follow it. */
const SUBJECTS = ['step', 'rule', 'item', 'title', 'name', 'desc'];
const CODE = ['snippet', 'value'];

export function sectionsOf(record: Readonly<Record<string, unknown>>): string {
  const sections = Object.entries(record).map(([key, value]) => {
    const text = textOf(value, key === 'process');
    return text && !LEADS.includes(key) ? `## ${labelOf(key)}\n\n${text}` : text;
  });
  return joinBlocks(sections);
}

function labelOf(key: string): string {
  return titleFromName(key.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

function textOf(value: unknown, isNumbered = false): string {
  if (Array.isArray(value))
    return listOf(
      value.map((item) => textOf(item)),
      isNumbered,
    );
  if (!isRecord(value)) return String(value ?? '').trim();
  const { list, language, mediaType, format, ...rest } = value;
  const subject = SUBJECTS.find((key) => key in rest);
  const code = CODE.find((key) => key in rest);
  // The three that name a language are text like any other where there is no code.
  const details = Object.entries(code ? rest : { ...rest, language, mediaType, format }).flatMap(([key, detail]) => {
    const text = key === subject || key === code ? '' : textOf(detail);
    return text ? `${labelOf(key)}:${Array.isArray(detail) || isRecord(detail) ? '\n' : ' '}${text}` : [];
  });
  const blocks = [
    subject && textOf(rest[subject]),
    listOf(details, false),
    textOf(list, isNumbered),
    code && fenced(rest[code], textOf(language ?? mediaType ?? format)),
  ];
  return blocks.filter(Boolean).join('\n');
}

function listOf(items: readonly string[], isNumbered: boolean): string {
  const lines = items.filter(Boolean).map((item, index) => {
    const mark = isNumbered ? `${index + 1}. ` : '- ';
    return mark + item.replace(/\n(?=.)/g, `\n${' '.repeat(mark.length)}`);
  });
  return lines.join('\n');
}

function fenced(value: unknown, language: string): string {
  return codeBlock(typeof value === 'string' ? value.trimEnd() : JSON.stringify(value, null, 2), language);
}
