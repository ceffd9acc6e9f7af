// The command lines that a Markdown or reStructuredText page shows, and what it says around them.
import { parseBlocks, parseInline } from '../../formats/markdown-parser.js';
import { markerKind } from '../../markers/marker.js';
import { isPlain, type ShellLine, shellLines } from './shell-lines.js';

export interface Mention extends Omit<ShellLine, 'comment'> {
  /** The headings above it, without the page's title. */
  readonly headings: readonly string[];
  /** The folders that the words around it say to run it in, nearest first. They may not exist. */
  readonly places: readonly string[];
  /** The page says not to run it. */
  readonly isForbidden: boolean;
  /** Named in the middle of a sentence, rather than listed. */
  readonly isPassing: boolean;
}

const SHELLS = /^(?:|(?:ba|z|fi)?sh|shell\S*|console|terminal|te?xt|plain\w*|cmd|powershell|pwsh)$/i;
const FORBIDS =
  /(?:\b(?:never|not|don['’]t|avoid|no longer)(?: (?:ever|just|run|running|use|using|call|invoke|execute|a|the|plain|bare|raw))*|instead of(?: \w+ing)?|rather than|❌)[ :*_]*$/i;
const FAILS =
  /^[ ,]*(?:(?:alone|directly) )?(?:(?:does|will) not work|won['’]t work|fails|will fail|is (?:deprecated|broken))/i;
const WARNS = /^(?:never|do not|don['’]t|avoid|wrong|bad|incorrect|❌)(?! forget)/i;
const PLACE =
  /\b(?:from|in|inside|within|into|cd) (?:the )?`?(?:\.\/)?([\w-][\w./-]{0,80}?)\/?(?:`| (?:directory|folder)|[ ,;)]|$)/gi;
const RUN_FROM =
  /\b(?:run|commands?|execute)\b.{0,60}\b(?:from|in|inside)\b|\b(?:from|in|inside)\b.{0,80}(?:directory|folder|\brun\b)/i;
const SAYS_TO_RUN = /\brun(?:ning)?\b[^`]{0,30}$|^(?:test|lint|type.?check|format)\w*: $/i;
const MAX_PARAGRAPH = 4_000;

export function mentionsIn(page: string): Mention[] {
  const found: Mention[] = [];
  const headings: string[] = [];
  let sectionPlaces: string[] = [];
  let lead = '';
  const add = (block: string, near: string, traits: Pick<Mention, 'isForbidden' | 'isPassing'>): void => {
    const titles = headings.filter(Boolean);
    const headed = titles.toReversed().flatMap((title) => title.toLowerCase().match(/[\w][\w./-]*\w/g) ?? []);
    for (const { folder, line, comment } of shellLines(block).filter((step) => isPlain(step.line))) {
      const places = [...placesIn(comment), ...placesIn(near), ...sectionPlaces, ...headed];
      found.push({
        ...traits,
        folder,
        line,
        headings: titles,
        places,
        isForbidden: traits.isForbidden || WARNS.test(comment),
      });
    }
  };
  const tokens = parseBlocks(withoutOurText(page));
  let isTitled = false;
  for (const [at, { type, content, info }] of tokens.entries()) {
    const opener = tokens[at - 1];
    const isListed = { isForbidden: FORBIDS.test(lead), isPassing: false };
    if (type === 'inline' && opener?.type === 'heading_open') {
      const level = Number(opener.tag.slice(1));
      headings.length = level;
      headings[level - 1] = level === 1 && !isTitled ? '' : content.slice(0, 200);
      isTitled = true;
      [sectionPlaces, lead] = [[], ''];
    } else if (type === 'code_block' || (type === 'fence' && SHELLS.test(info.trim().split(' ')[0] ?? ''))) {
      add(content, lead, isListed);
    } else if (type === 'inline' && content.length <= MAX_PARAGRAPH) {
      // reStructuredText's code blocks are often indented too little for Markdown's.
      if (/^\.\. code|::$/.test(lead) || content.startsWith('$ ')) add(content, '', isListed);
      else for (const { code, sentence, ...traits } of spansIn(content)) add(code, sentence, traits);
      lead = content.slice(-300);
      if (opener?.level === 0 && content.length < 200 && RUN_FROM.test(content)) sectionPlaces = placesIn(content);
    }
  }
  return found;
}

function spansIn(paragraph: string): { code: string; sentence: string; isForbidden: boolean; isPassing: boolean }[] {
  const pieces = parseInline(paragraph).map(({ type, content }) => ({
    isCode: type === 'code_inline',
    text: type === 'softbreak' ? ' ' : content,
  }));
  const textOf = (some: typeof pieces): string =>
    some.map(({ isCode, text }) => (isCode ? `\`${text}\`` : text)).join('');
  return pieces.flatMap(({ isCode, text }, at) => {
    if (!isCode) return [];
    const before =
      textOf(pieces.slice(Math.max(0, at - 12), at))
        .split(/[.!?] /)
        .at(-1) ?? '';
    const [after = ''] = textOf(pieces.slice(at + 1, at + 12)).split(/[.!?](?: |$)/);
    // "Never run `a` or `b`" forbids both.
    const isForbidden = FORBIDS.test(before.replace(/(?:`[^`]*`(?:,? n?or|,) )+$/, '').slice(-80)) || FAILS.test(after);
    const isPassing = before.length > 40 && !/(?:\b(?:run|running|with|use|via)|:) $/i.test(before);
    // One word is the name of a tool, unless the sentence says to run it.
    if (/^[\w-]+$/.test(text) && !isForbidden && !SAYS_TO_RUN.test(before.slice(-80))) return [];
    return [{ code: text, sentence: `${before} ${after}`, isForbidden, isPassing }];
  });
}

function placesIn(text: string): string[] {
  return [...text.matchAll(PLACE)].map(([, place = '']) => place);
}

/** What we installed is not the maintainers' word. */
function withoutOurText(page: string): string {
  const lines = page.split('\n');
  if (lines.some((line) => markerKind(line) === 'file')) return '';
  let isOurs = false;
  const kept = lines.filter((line) => {
    const kind = markerKind(line);
    if (kind) isOurs = kind === 'begin';
    return !isOurs && !kind;
  });
  return kept.join('\n');
}
