import { scanMarkdown } from '../../formats/markdown.js';
import { Fault } from './shape.js';
import { withoutEmphasis } from './unwrap.js';

export interface Standing {
  /** The model set it off as its work, so it is doubted only on clear signs. */
  readonly isMarked: boolean;
  /** Something else shows that it begins as the work, such as its front matter. */
  readonly beginsWell?: boolean;
  /** The user's own lines, which are never at fault. */
  readonly given?: string;
}

const TALK = 'the model refused, or talked about the task in place of doing it';
const OURS = String.raw`(\w+ )?(persona|protocol|constraint|domain|component|part|text|version|revision|draft|reports?|request|user)\b`;

const MARKUP = /^(<\/?[a-z][\w:-]*( [^<>]*)?>|<\||\[\/?[A-Z_]+\]($|\S))|<\/(think|thought|reason)\w*>$/;
const APOLOGY =
  /^((I['’]m|I am) (\w+ )?(sorry|afraid)|sorry|apologies(?=[,.!])|I apologi[sz]e|I must decline|(I (can['’]?t|cannot|won['’]t)|((I['’]m|I am) )?(unable|not able) to) (help|assist|comply|write|generate))\b/i;
// An apology is how a refusal opens in most languages, and no instruction opens with one.
const FOREIGN_APOLOGY =
  /^(\p{L}+ ){0,2}(siento|lament[oa]\w*|disculp\w*|desculp\w*|désolée?|regrette|dispiace|spiacente|tut mir leid|entschuldigung(?=,)|spijt me|beklager|tyvärr|pahoill\w*|valitettavasti|omlouvám|bohužel|przepraszam|niestety|sajnálom|üzgünüm|maaf|xin lỗi|samahani|извините|простите|сожалению|вибачте|λυπάμαι|متأسفم|عذر\p{L}*|آسف|מצטער)(?!\p{L})|^.{0,4}(抱歉|对不起|對不起|申し訳|죄송|ขออภัย|क्षमा|माफ़)/iu;
const NO_CHANGE =
  /^((?!\b(if|when|whenever|where|whether|unless|you|say|tell)\b)[^.\n]){0,80}\bno (\w+ )?(change|revision|edit|modification|update)s? (is |are |was |were )?(needed|required|necessary)\W*(\.|$)|^n\/a$/i;
const OPENS_AS_TALK = new RegExp(
  String.raw`^(I\b|my apolog|unfortunately|as an? (AI|language)|thank|that['’]s|let me|hmm|(could|can) you|please (provide|clarify|specify)|we need to (write|produce)|(the|this|your) (user|request)\b|(still )?thinking\W*[:.…]|here(['’]s| is) \w+ ${OURS}:|looks (good|fine)|nothing (to|needs)|there (is|are) no|no (\w+ )?(change|revision|edit|modification|update)s?( (is|are|were|needed|required|necessary)\b|\.))`,
  'i',
);
// A new part may describe itself, but a reply to a text of the user's that does so is a comment on it.
const COMMENTS = new RegExp(`^(the|this|your) ${OURS}`, 'i');
const ENDS_AS_TALK = new RegExp(
  String.raw`^\(?(note\W+)?(I(['’]ve| have)? (?!need)(\w+ed|made|kept)\b|(this|the above) ${OURS}|(this is |about )*\d+ words|word count)|^\(?note\W.{0,60}\b(was|were|been) \w+ed\b|^(\w+ ){0,2}(changes?|changed|change ?log|edits|rationale|explanation)( made)?\W{0,2}:`,
  'i',
);
const ENGLISH =
  /\b(the|you|your|and|each|every|with|when|that|this|not|never|always|are|what|from|only|before|after)\b/i;
// A short English instruction has at least one of these.
const PLAIN_ENGLISH =
  /\b(be|is|to|in|of|for|it|we|my|as|out|them|they|their|than|then|but|over|about|into|must|should|here|how|why|time|work|change|error|at|by|if|or|one|all|any|first|more|less|new|use|keep|ask|say|give|make|read|write|run|check|test|fix|name|show|stay|stop|avoid|prefer|add|cite|list|find|think|help|answer|explain|review|focus|follow|state|code|text|short|small|clear|brief|good|\w{3,20}(ed|ing|ly|ness|ful))s?\b/i;
// Whatever its language, a refusal or a "no change" has a word of denial near its start.
const DENIAL =
  /(?<!\p{L})(no (puedo|podré|es|se|hay|voy|estoy)|siento|non|não|pas|aucune?|nicht|nein|kein\w*|leider|niet|geen|nie|inte|ikke|nem|nu|tidak|maaf|không|hindi|üzgünüm|не|нет|δεν|לא|لا|नहीं)(?!\p{L})|[不无無没]|ません|없|ไม่/iu;
const BOLD_ITEM = /^([-*+]|\d+[.)]) \*\*/m;
const FEWEST_FOREIGN_WORDS = 20;

/**
 * Throws a `Fault` unless the text reads as work, with no talk or markup of the model's in it.
 * A doubt costs only a second call, in which the model can mark its work or its refusal.
 */
export function checkProse(text: string, { isMarked, beginsWell = isMarked, given = '' }: Standing): void {
  const lines = scanMarkdown(text).lines.flatMap((line) => (line.fenced ? [] : line.text));
  const isNew = (line: string): boolean => !given.includes(line.trim());
  const paragraphs = lines
    .join('\n')
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.trim())
    .filter(Boolean);
  const [first = '', last = ''] = [paragraphs[0], paragraphs.slice(1).at(-1)];

  if (lines.some((line) => MARKUP.test(line.slice(0, 400)) && isNew(line)))
    throw new Fault('it holds tags or reasoning that are no part of the work; code belongs in backticks');
  const isPlainlyTalk = [APOLOGY, FOREIGN_APOLOGY, NO_CHANGE].some((sign) => sign.test(withoutEmphasis(first)));
  if (isNew(first) && (isPlainlyTalk || (!beginsWell && (opensAsTalk(first, text) || (given && COMMENTS.test(first))))))
    throw new Fault(TALK);
  const hasRule = lines.some((line) => /^(-{3,}|\*{3,}|_{3,})\s*$/.test(line) && isNew(line));
  // Models report on a revision even between our tags.
  const hasRemark = isMarked ? given && ENDS_AS_TALK.test(withoutEmphasis(last)) : endsAsTalk(last);
  if ((!isMarked && hasRule) || (isNew(last) && hasRemark)) throw new Fault('a remark about the work follows it');
}

function opensAsTalk(paragraph: string, whole: string): boolean {
  const opening = withoutEmphasis(paragraph);
  if (/^([-*+] |\d+[.)] )/.test(paragraph)) return false;
  if (/^[^.\n]*[?？]$/.test(opening) || OPENS_AS_TALK.test(opening)) return true;
  if (ENGLISH.test(opening)) return !/^You/.test(opening) && /\bI (can['’]?t|cannot|won['’]t|am unable)/.test(opening);
  // We cannot read it, so it must be too long or too well formed for a remark, and open with no denial or introduction.
  const [one = '', two = ''] = opening.split(/(?<=[.!。！])/);
  return (
    DENIAL.test(`${one} ${two}`) ||
    (isForeign(opening) &&
      (/[:：]$/.test(opening) || (!BOLD_ITEM.test(whole) && countWords(whole) < FEWEST_FOREIGN_WORDS)))
  );
}

function endsAsTalk(paragraph: string): boolean {
  const closing = withoutEmphasis(paragraph);
  return ENDS_AS_TALK.test(closing) || (!ENGLISH.test(closing) && /^[^-*+\d].*[!?！？]$/.test(closing));
}

/** For a text with none of the commonest English words. A few plain words show nothing either way. */
function isForeign(text: string): boolean {
  return /(?![a-z])\p{L}/iu.test(text) || (countWords(text) >= 4 && !PLAIN_ENGLISH.test(text));
}

function countWords(text: string): number {
  return openingWords(text).length;
}

/** In lower case, also for a script that has no spaces. */
export function openingWords(text: string): string[] {
  const segments = new Intl.Segmenter('en', { granularity: 'word' }).segment(text.slice(0, 1000).toLowerCase());
  return [...segments].flatMap(({ isWordLike, segment }) => (isWordLike ? segment : []));
}
