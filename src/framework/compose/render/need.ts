// What the user wants: their own words, or the rules that were made of them.
import { oneLine } from '../../../base/words.js';
import { nestMarkdown, trimBlankLines } from '../../../formats/markdown.js';
import { ownDocuments } from '../../recipe/recipe.js';
import { isOwnWords, purposeOf } from '../../recipe/selection.js';
import { coversWords } from '../../recipe/tailored.js';
import { HEADINGS } from '../documents.js';
import { type Block, bullets, numbered, type RenderInput, section, sentence } from './blocks.js';

const MOST_LETTERS_IN_OPENING = 240;

const WORDS_WIN = 'Where my words and anything below differ, my words win.';
const WORDS_LEAD =
  'This is our goal, in my own words. Treat each wish in it as a rule that outranks the rest of these instructions.';
const RULES_LEAD = 'These hold throughout. Where a habit or a step pulls against one, the rule wins.';

function placeOfWords(input: RenderInput): 'opening' | 'section' | undefined {
  const words = input.about?.trim() ?? '';
  if (words === '' || coversWords(input)) return undefined;
  const isShort = words.length <= MOST_LETTERS_IN_OPENING && !words.includes('\n');
  return isShort && !ownDocuments(input) ? 'opening' : 'section';
}

/** A long need, or an opening made of it, says more than the goal's description, which may fit only a part of it. */
export function goalSentences(input: RenderInput): Block {
  const place = placeOfWords(input);
  if (place === 'section' || (coversWords(input) && (input.tailored?.opening || isOwnWords(input)))) return undefined;
  const purpose = purposeOf(input, place ? input : {});
  return purpose && `Our goal: ${sentence(purpose)}${place && input.passages.length > 0 ? ` ${WORDS_WIN}` : ''}`;
}

export function tailoredOpening({ tailored }: RenderInput): string | undefined {
  return tailored?.opening && nestMarkdown(tailored.opening, 3);
}

export function needSections(input: RenderInput): Block[] {
  const { level, rules = [], pitfalls = [] } = input.tailored ?? {};
  const words = placeOfWords(input) === 'section' && nestMarkdown(trimBlankLines(input.about ?? ''), 3);
  return [
    words && section(HEADINGS.need, WORDS_LEAD, words),
    rules.length > 0 && section(HEADINGS.rules, RULES_LEAD, numbered(rules.map(oneLine))),
    section('## What I know', level && nestMarkdown(level, 3)),
    section('## What to watch for', bullets(pitfalls.map(oneLine))),
  ];
}
