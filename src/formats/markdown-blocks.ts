// What a Markdown text says, apart from how it is laid out. A formatter changes no block's key; an edit does.
import { attempt, UserError } from '../base/errors.js';
import { frontMatterLength } from './front-matter.js';
import { plainLine } from './markdown.js';
import { parseBlocks, parseInline, type Token } from './markdown-parser.js';
import { parseYaml } from './yaml.js';

/** A paragraph, heading, table or piece of code, on lines `start` up to `end`. */
export interface MarkdownBlock {
  readonly start: number;
  readonly end: number;
  /** Blind to wrapping, escapes and the choice of marks. Code and link targets are exact. */
  readonly key: string;
}

const ITEM = /^(?:-|(\d{1,9})\.) /;
const STARTS_PROSE = /^(?:[A-Za-z"'(“@]|\*\*[^\s*]|`[^`]|\[(?!.*\]:))/;
const PLAIN_CODE = /(?<!`)`[^`\s](?:[^`\n]*[^`\s])?`(?!`)/g;
const HAS_OTHER_SPELLINGS = /[`\n\t]| {2}|\]\(|&#?\w+;/;

// Patterns with Unicode classes are slow to compile, so these two reach theirs only for a text that needs it.
const startsProse = (text: string): boolean => STARTS_PROSE.test(text) || /^\p{L}/u.test(text);
const hasOtherSpellings = (text: string): boolean =>
  HAS_OTHER_SPELLINGS.test(text) || (text.includes('_') && /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u.test(text));

export function blocksOf(text: string): MarkdownBlock[] {
  const lines = text.split('\n');
  const from = frontMatterLength(text);
  const body = flatBlocks(lines, from) ?? parsedBlocks(text);
  return from === 0 ? body : [{ start: 0, end: from, key: frontMatterKey(lines.slice(0, from)) }, ...body];
}

export function sameMarkdown(a: string, b: string): boolean {
  return a === b || markdownKey(a) === markdownKey(b);
}

export function markdownKey(text: string): string {
  return JSON.stringify(blocksOf(text).map(({ key }) => key));
}

function frontMatterKey(lines: readonly string[]): string {
  const yaml = lines.filter((line) => line.trimEnd() !== '---').join('\n');
  const parsed = attempt(() => parseYaml(yaml, ''));
  return parsed instanceof UserError ? yaml : JSON.stringify([parsed.value, yaml.match(/(?<!\S)#.*/g)?.length]);
}

/** Without the parser, for text like our own: each line is a heading, a paragraph or an item. Undefined for any other. */
function flatBlocks(lines: readonly string[], from: number): MarkdownBlock[] | undefined {
  const blocks: MarkdownBlock[] = [];
  let number: number | undefined;
  let isOpen = false;
  for (const [start, line] of lines.entries()) {
    const { heading } = plainLine(line);
    const [marker = '', digits] = ITEM.exec(line) ?? [];
    const content = line.slice(marker.length);
    if (start < from || line === '') isOpen = false;
    else {
      const mayFollowText = marker === '- ' || digits === '1' || (digits !== undefined && number !== undefined);
      if (!heading && (!startsProse(content) || /\s$/.test(line) || (isOpen && !mayFollowText))) return undefined;
      number = digits === undefined ? undefined : number === undefined ? Number(digits) : number + 1;
      const item = number === undefined ? marker : `${number}. `;
      const key = heading ? `h${heading.level} ${inlineKey(heading.title)}` : `${item}p ${inlineKey(content)}`;
      blocks.push({ start, end: start + 1, key });
      isOpen = !heading;
    }
  }
  return blocks;
}

export function parsedBlocks(text: string): MarkdownBlock[] {
  const lines = text.split('\n');
  const tokens = parseBlocks(text);
  const blocks: MarkdownBlock[] = [];
  const containers: string[] = [];
  const numbers: (number | undefined)[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.type === 'bullet_list_open') numbers.push(undefined);
    else if (token.type === 'ordered_list_open') numbers.push(Number(token.attrGet('start') ?? 1));
    else if (token.type.endsWith('_list_close')) numbers.pop();
    else if (token.type === 'blockquote_open') containers.push('> ');
    else if (token.type === 'list_item_open') {
      const number = numbers.pop();
      numbers.push(number === undefined ? undefined : number + 1);
      containers.push(number === undefined ? '- ' : `${number}. `);
    } else if (token.type === 'blockquote_close' || token.type === 'list_item_close') containers.pop();
    const key = leafKey(tokens, index, lines);
    if (key === undefined || !token.map) continue;
    blocks.push({ start: token.map[0], end: Math.min(token.map[1], lines.length), key: containers.join('') + key });
    // Only an item's first block has its marker.
    for (const [depth, container] of containers.entries()) if (container !== '> ') containers[depth] = '  ';
  }
  return blocks;
}

/** Undefined for a token that starts no block of text. */
function leafKey(tokens: readonly Token[], index: number, lines: readonly string[]): string | undefined {
  const { type, tag, info, content, map } = tokens[index] as Token;
  const inner = tokens[index + 1]?.content ?? '';
  const source = (): string => lines.slice(...(map ?? [])).join('\n');
  switch (type) {
    case 'heading_open':
      return `${tag} ${inlineKey(inner)}`;
    case 'paragraph_open':
      // People indent a sample directly under its sentence. Markdown calls that prose, but its indents count.
      return `p ${/\n( {4}|\t)/.test(inner) ? inner : inlineKey(inner)}`;
    case 'fence':
    case 'code_block':
    case 'html_block':
      return `${type === 'html_block' ? 'html' : `code ${info.trim()}`}\n${content.replace(/(?<![ \t])[ \t]+$/gm, '').trimEnd()}`;
    case 'reference_definition':
      return `link ${source().trim().split(/\s+/).join(' ')}`;
    case 'hr':
      return 'hr';
    case 'table_open':
      // The parser drops a cell that has no column, so the table's letters are counted as well.
      return `table ${cellKeys(tokens, index).join('|')} ${source().replace(/[^\p{L}\p{N}]/gu, '')}`;
    default:
      return undefined;
  }
}

function cellKeys(tokens: readonly Token[], table: number): string[] {
  const cells: string[] = [];
  for (let at = table; tokens[at]?.type !== 'table_close'; at++) {
    if (tokens[at]?.type === 'inline') cells.push(inlineKey(tokens[at]?.content ?? ''));
  }
  return cells;
}

/** The text in one spelling. Most text is in it already, and needs no parser. */
function inlineKey(content: string): string {
  const isSettled = !content.includes('\\') && !hasOtherSpellings(content.replace(PLAIN_CODE, '.'));
  return isSettled ? content : parsedInlineKey(content);
}

export function parsedInlineKey(content: string): string {
  const targetOf = (token: Token, name: string): string =>
    `](${[token.attrGet(name), token.attrGet('title')].filter(Boolean).join(' ')})`;
  let linkEnd = '';
  const spell = (token: Token): string => {
    const { type, markup } = token;
    if (type === 'text') return token.content.replace(/[ \t]+/g, ' ');
    if (type.endsWith('break')) return ' ';
    if (type === 'code_inline') return `\`${token.content}\``;
    if (type === 'image') return `![${token.content}${targetOf(token, 'src')}`;
    if (type === 'link_close') return linkEnd;
    if (type !== 'link_open') return token.content || markup.replaceAll('_', '*');
    linkEnd = markup === 'autolink' ? '>' : targetOf(token, 'href');
    return markup === 'autolink' ? '<' : '[';
  };
  return parseInline(content).map(spell).join('');
}
