// The CommonMark parser. Loading it costs more than the rest of a build, so callers first see if a text needs it.
import type { MarkdownIt, StateBlock, Token } from 'markdown-it';
import { onDemand } from '../base/on-demand.js';
import { frontMatterLength } from './front-matter.js';

export type { Token };

const LONE_TAG = /^<\/?[a-z][^<>]*>\s*$/i;
const RAW_HTML = /^<(?:(!--)|(\?)|(script|pre|style|textarea)(?=[\s>]|$))/i;

const markdownIt = onDemand<typeof MarkdownIt>('markdown-it');
let loaded: MarkdownIt | undefined;

function parser(): MarkdownIt {
  if (loaded) return loaded;
  loaded = new (markdownIt())({ html: true });
  // Nothing is rendered, so a link's target stays as it was written.
  loaded.normalizeLink = (url) => url;
  loaded.normalizeLinkText = (url) => url;
  loaded.validateLink = () => true;
  loaded.block.ruler.before('html_block', 'prompt_tag', promptTag);
  return loaded;
}

/** Block tokens, whose `map` counts the lines of `text`. Front matter gives none, and inline text is not parsed. */
export function parseBlocks(text: string): Token[] {
  const lines = text.replaceAll('\r', ' ').split('\n').fill('', 0, frontMatterLength(text));
  const tokens: Token[] = [];
  parser().block.parse(`${lines.join('\n')}\n`, parser(), {}, tokens);
  return tokens;
}

export function parseInline(content: string): Token[] {
  return parser().parseInline(content, {})[0]?.children ?? [];
}

/**
 * Prompts use tags that are not HTML. By CommonMark, `<example>` would swallow a code fence just below it, and a
 * `<script>` that is never closed the rest of the text.
 */
function promptTag(state: StateBlock, start: number, end: number): boolean {
  const lineAt = (at: number): string =>
    state.src.slice((state.bMarks[at] ?? 0) + (state.tShift[at] ?? 0), state.eMarks[at]);
  const raw = RAW_HTML.exec(lineAt(start));
  let next = start + 1;
  if (raw) {
    if (lastIndexIn(state, raw[1] ? '-->' : raw[2] ? '?>' : `</${raw[3]}>`) >= (state.bMarks[start] ?? 0)) return false;
  } else {
    if (!LONE_TAG.test(lineAt(start))) return false;
    while (next < end && !state.isEmpty(next) && !/^(```|~~~)/.test(lineAt(next))) next++;
    if (next === end || state.isEmpty(next)) return false;
  }
  Object.assign(state.push('html_block', '', 0), {
    map: [start, next],
    content: state.getLines(start, next, state.blkIndent, true),
  });
  state.line = next;
  return true;
}

/** Remembered for the parse, since a text may ask on every line. */
function lastIndexIn({ src, env }: StateBlock, closer: string): number {
  const key = closer.toLowerCase();
  env[key] ??= src.toLowerCase().lastIndexOf(key);
  return env[key] as number;
}
