import { UserError } from '../../../base/errors.js';
import { displayPath } from '../../../disk/paths.js';
import { findCsvHeader, readCsv } from '../../../formats/csv.js';
import { scanMarkdown, trimBlankLines } from '../../../formats/markdown.js';
import { findKind } from '../../../library/component-id.js';
import type { ImportedComponent, ImportFormat } from '../format.js';
import { castsInRole } from '../prompt-file.js';
import { isTableName } from '../source-file.js';
import { asOnePart } from '../text/body.js';
import { Fields } from '../text/fields.js';
import { splitCommas } from '../text/loose-front-matter.js';

const PROMPT_COLUMNS = ['prompt', 'prompts', 'system_prompt', 'prompt_text', 'instructions', 'instruction'];
/** Any data may have these, so they count only in a file that the user named. */
const TEXT_COLUMNS = ['template', 'content', 'text', 'body'];
const NAME_COLUMNS = ['act', 'title', 'name', 'role', 'persona', 'cmd', 'id'];
const WORDS_IN_NAME = 6;
const BLANK = /\$\{ *(\p{L}[\p{L}\p{N} _-]{0,60}?) *(?::([^{}\n]*))?\}/gu;

/** A table of prompts gives one component a row. */
export const csv: ImportFormat = {
  id: 'csv',
  read(file, { isOneFile }) {
    if (!isTableName(file.name)) return undefined;
    const label = displayPath(file.path);
    const columns = isOneFile ? [...PROMPT_COLUMNS, ...TEXT_COLUMNS] : PROMPT_COLUMNS;
    const header = findCsvHeader(file.text(), columns);
    if (!header && !isOneFile) return undefined;
    if (!header)
      throw new UserError(`${label}:1: there is no prompt column.`, 'Start with a header such as: title,prompt');
    return readCsv(file.text(), label, header).map(({ cells, line }) => ({ ...readRow(cells, columns), line }));
  },
};

function readRow(cells: Record<string, string>, columns: readonly string[]): ImportedComponent {
  const row = new Fields(Object.fromEntries(Object.entries(cells).map(([name, cell]) => [name, cell.trim()])));
  const first = (names: readonly string[], read: (name: string) => string | undefined): string | undefined =>
    names.reduce<string | undefined>((value, name) => value ?? read(name), undefined);
  const { text, variables } = withVariables(first(columns, (name) => row.text(name)) ?? '');
  const title = first(NAME_COLUMNS, (name) => row.line(name));
  const kind = row.take('kind', (value) => findKind(String(value))) ?? (castsInRole(text) ? 'personas' : 'protocols');
  const fields = {
    title,
    description: row.line('description'),
    tags: splitCommas(row.list('tags') ?? row.list('category')),
    variables,
    origin: { author: row.line('author') ?? row.line('contributor'), license: row.line('license') },
  };
  const name = title ?? text.split(/\s+/, WORDS_IN_NAME).join(' ');
  return { name, kind, fields, body: asOnePart(trimBlankLines(text)), dropped: row.unread() };
}

/** `${Audience:beginners}` becomes a variable with that default. One with no default stays visible until it is set. */
function withVariables(written: string): { text: string; variables: Record<string, string> | undefined } {
  const defaults = new Map<string, string>();
  const declare = (_: string, label: string, value = ''): string => {
    const name = label.replaceAll(' ', '_');
    if (!defaults.get(name)) defaults.set(name, value.trim());
    return `{{${name}}}`;
  };
  const lines = scanMarkdown(written).lines.map(({ text, fenced }) => (fenced ? text : text.replace(BLANK, declare)));
  const variables = [...defaults].map(([name, value]) => [name, value || `{{${name}}}`]);
  return { text: lines.join('\n'), variables: variables.length > 0 ? Object.fromEntries(variables) : undefined };
}
