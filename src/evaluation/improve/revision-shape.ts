import * as z from 'zod/mini';
import { scanMarkdown } from '../../formats/markdown.js';
import { readComponentFile } from '../../generation/component-reply.js';
import { checkComponentText } from '../../generation/component-shape.js';
import { openingWords } from '../../llm/shape/prose.js';
import { Fault, type Shape } from '../../llm/shape/shape.js';

const WHOLE_TEXT = 'the whole revised text, with no front matter and no account of your changes';

const FEWEST_WORDS_TO_COMPARE = 8;
const SHARE_OF_WORDS_KEPT = 0.25;

// An aside in brackets on a line of its own, or dots, stand for text that was left out, in any language.
const ELISION =
  /^[-*_\d. ]{0,6}(\[[^\]]*\]|\([^)]*\)|<!--.*-->)[*_.]*$|^[-*_[( ]{0,4}(\.{3}|…)|[[(](\.{3}|…)|(^\W*|\. )(the |all )?(rest|remainder|remaining|other|everything else)\b.{0,40}\b(unchanged|the same|as before)\W*$/i;
const SECTION_LABEL = /^(#{1,6} .*|\*\*[^*]{1,60}\*\*:?|[^.,]{1,40}[:：])$/;
const CHANGE_LOG = /^[#*_ ]*(\w+ ){0,2}(changes|changed|change ?log|revisions|edits)( (I )?made)?[*_]*(:|$)/i;

/** The text that replaces `old`. What `old` already has is never a fault. */
export function revisionShape(old: string): Shape<{ text: string }> {
  return {
    name: 'revision',
    schema: z.object({ text: z.string().check(z.describe(WHOLE_TEXT)) }),
    textForm: `${WHOLE_TEXT}.`,
    given: old,
    readText: (reply) =>
      old.includes(reply.split('\n', 1)[0] ?? '') && !reply.startsWith('---')
        ? { text: reply }
        : readComponentFile(reply, []),
    check({ text }, isMarked) {
      const added = scanMarkdown(text)
        .lines.map((line, index) => ({ index, text: line.fenced ? '' : line.text.trim().slice(0, 400) }))
        .filter((line) => !old.includes(line.text));
      if (added.some((line) => ELISION.test(line.text))) throw new Fault('it leaves out some of the text');
      // A change log in a language that we cannot read still shows as a new section.
      const isLog = (line: (typeof added)[number]): boolean =>
        CHANGE_LOG.test(line.text) || (!isMarked && line.index > 0 && SECTION_LABEL.test(line.text));
      if (added.some(isLog)) throw new Fault('it holds an account of the changes');
      const isRelated = keepsWordsOf(old, text);
      const beginsWell = (isMarked && isRelated) || text.startsWith(old.slice(0, 20));
      checkComponentText(text, { isMarked, beginsWell, given: old });
      // A refusal or a "no change", in any words or language, is a paragraph that has next to nothing of the text.
      if (!isRelated && !/\n|^You\b/.test(text.trim())) throw new Fault('it is a remark, and not the revised text');
    },
  };
}

function keepsWordsOf(old: string, text: string): boolean {
  const words = new Set(openingWords(old));
  const kept = new Set(openingWords(text).filter((word) => words.has(word)));
  return words.size < FEWEST_WORDS_TO_COMPARE || kept.size >= words.size * SHARE_OF_WORDS_KEPT;
}
