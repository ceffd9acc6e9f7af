import { stripVTControlCharacters } from 'node:util';
import stringWidth from 'string-width';
import { printable } from '../base/terminal-text.js';
import { parseBlocks, parseInline, type Token } from './markdown-parser.js';
import { type Style, styled, wrapStyled } from './styled-text.js';

export interface Canvas {
  readonly columns: number;
  /** The character that rules are drawn with. */
  readonly rule: string;
  /** By default, whether stdout is a terminal that may have colour. Without styles, headings and code keep their marks. */
  readonly hasStyles?: boolean;
  /** False leaves each line of code as it is, for copying. */
  readonly wrapsCode: boolean;
}

const NARROWEST = 8;
const RULE_WIDTH = 40;
const GAP = '  ';
const INLINE_STYLES: Readonly<Record<string, Style>> = { strong: 'bold', em: 'italic', s: 'struck', a: 'underline' };

/**
 * Markdown as rows for a terminal. No control character of the text gets through. Lines break where the text's do,
 * and what is not Markdown to the parser, such as HTML or a link's definition, is shown as it is written.
 */
export function drawMarkdown(markdown: string, given: Canvas): string[] {
  const canvas = { hasStyles: Boolean(process.stdout.isTTY) && !process.env.NO_COLOR, ...given };
  const source = printable(markdown.replace(/\r\n?/g, '\n')).trimEnd();
  if (source === '') return [];
  const lines = source.split('\n');
  const tokens = parseBlocks(source);
  const rows: string[] = [];
  /** For each list item or quotation that is open: what its next row starts with, and what the later ones do. */
  const margins: { next: string; rest: string }[] = [];
  let reached = 0;
  const room = (): number =>
    Math.max(NARROWEST, canvas.columns - stringWidth(margins.map(({ rest }) => rest).join('')));
  const add = (body: readonly string[]): void => {
    for (const row of body) {
      rows.push(margins.map(({ next }) => next).join('') + row);
      for (const margin of margins) margin.next = margin.rest;
    }
  };
  const catchUp = (line: number): void => {
    const passed = lines.slice(reached, line).map((text) => (/^[\s>]*$/.test(text) ? '' : spaced(text)));
    for (const text of passed) if (text || rows.at(-1)) rows.push(...wrapStyled(text, canvas.columns));
    reached = Math.max(reached, line);
  };
  for (const [index, token] of tokens.entries()) {
    const [start = reached, end = reached] = token.map ?? [];
    catchUp(start);
    const body = drawLeaf(tokens, index, { ...canvas, columns: room() });
    if (body) {
      // Unwrapped code gets no margin, so that what is selected with the mouse is only the code.
      const isBare = !canvas.wrapsCode && token.tag === 'code' && margins.every(({ next, rest }) => next === rest);
      if (isBare) for (const row of body) rows.push(row);
      else add(body);
      reached = end;
    } else if (token.type === 'list_item_open') {
      const mark = token.info ? `${token.info}${token.markup} ` : '- ';
      margins.push({ next: mark, rest: ' '.repeat(mark.length) });
    } else if (token.type === 'blockquote_open') {
      margins.push({ next: styled('> ', ['dim']), rest: styled('> ', ['dim']) });
    } else if (token.type === 'list_item_close' || token.type === 'blockquote_close') margins.pop();
  }
  catchUp(lines.length);
  return canvas.hasStyles ? rows : rows.map((row) => stripVTControlCharacters(row));
}

/** Undefined for a token that only opens or closes something, or was drawn with the one that opened it. */
function drawLeaf(tokens: readonly Token[], index: number, canvas: Required<Canvas>): string[] | undefined {
  const { type, tag, content, info } = tokens[index] as Token;
  const { columns, hasStyles } = canvas;
  const inline = (lead = '', ...styles: Style[]): string[] =>
    wrapStyled(lead + drawInline(tokens[index + 1]?.content ?? '', styles, hasStyles), columns);
  switch (type) {
    case 'heading_open':
      if (!hasStyles) return inline(`${'#'.repeat(Number(tag.slice(1)))} `);
      return tag === 'h1' || tag === 'h2' ? inline('', 'bold', 'underline') : inline('', 'bold');
    case 'paragraph_open':
      return inline();
    case 'fence':
    case 'code_block':
      return drawCode(content.replace(/\n$/, ''), info.trim(), canvas);
    case 'html_block':
      return wrapStyled(spaced(content.trimEnd()), columns);
    case 'hr':
      return [drawRule('', canvas)];
    case 'table_open':
      return drawTable(tokens.slice(index), canvas);
    default:
      return undefined;
  }
}

function spaced(text: string): string {
  return text.replaceAll('\t', '  ');
}

function drawRule(title: string, { columns, rule }: Canvas): string {
  const lead = title && `${rule.repeat(2)} ${title.replace(/[^ -~]/g, '')} `;
  return styled(lead.padEnd(RULE_WIDTH, rule).slice(0, Math.min(RULE_WIDTH, columns)), ['dim']);
}

function drawCode(code: string, language: string, canvas: Canvas): string[] {
  const rows = canvas.wrapsCode ? wrapStyled(spaced(code), canvas.columns, true) : code.split('\n');
  return [drawRule(language, canvas), ...rows, drawRule('', canvas)];
}

function drawInline(content: string, outer: readonly Style[], hasStyles: boolean): string {
  const styles = [...outer];
  const pieces: string[] = [];
  let link = '';
  // An entity such as &#27; is a control character once it is parsed.
  const put = (text: string, ...more: Style[]): number =>
    pieces.push(
      spaced(printable(text))
        .split('\n')
        .map((line) => styled(line, [...styles, ...more]))
        .join('\n'),
    );
  for (const token of parseInline(content)) {
    const style = INLINE_STYLES[token.tag];
    if (style && token.nesting === 1) styles.push(style);
    else if (style) styles.pop();
    if (token.type === 'link_open') link = token.markup === 'autolink' ? '' : String(token.attrGet('href') ?? '');
    else if (token.type === 'link_close') put(link && ` (${link})`);
    else if (token.type === 'image') put(`${token.content} (${token.attrGet('src')})`);
    else if (token.type.endsWith('break')) put('\n');
    else if (token.type !== 'code_inline') put(token.content);
    else if (hasStyles) put(token.content, 'cyan');
    else put(`\`${token.content}\``);
  }
  return pieces.join('');
}

/** In columns where it fits, and else as one record after another. */
function drawTable(tokens: readonly Token[], { columns, hasStyles, rule }: Required<Canvas>): string[] {
  const cells: string[][] = [];
  for (const { type, content } of tokens) {
    if (type === 'table_close') break;
    if (type === 'tr_open') cells.push([]);
    if (type === 'inline') cells.at(-1)?.push(drawInline(content, cells.length === 1 ? ['bold'] : [], hasStyles));
  }
  const [head = [], ...body] = cells;
  const widths = head.map((_, at) => cells.reduce((widest, row) => Math.max(widest, stringWidth(row[at] ?? '')), 0));
  if (body.length > 0 && widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length) > columns) {
    const records = body.map((row) => row.map((cell, at) => (head[at] ? `${head[at]}: ${cell}` : cell)).join('\n'));
    return wrapStyled(records.join('\n\n'), columns);
  }
  const underline = widths.map((width) => styled(rule.repeat(width), ['dim']));
  return [head, underline, ...body].flatMap((row) => {
    const padded = row.map((cell, at) => cell + ' '.repeat((widths[at] ?? 0) - stringWidth(cell)));
    return wrapStyled(padded.join(GAP).trimEnd(), columns);
  });
}
