import { trimBlankLines } from '../formats/markdown.js';
import { badReply } from './failure.js';

const OPENS = /^\s*<think(ing)?>/i;
const CLOSES = /<\/think(?:ing)?>/i;
// Some servers send only the closing tag. One in code, or with its sentence going on, is merely mentioned.
const CLOSES_ALONE = /^<\/think(?:ing)?>|(?<![`"' ])<\/think(?:ing)?>|(?<= )<\/think(?:ing)?>(?=[ \t]*$)/im;

/** Undefined while the block is still open. */
function afterThinking(text: string): string | undefined {
  const isOpen = OPENS.test(text);
  const close = (isOpen ? CLOSES : CLOSES_ALONE).exec(text);
  if (!close) return isOpen ? undefined : text;
  const isMention = !isOpen && /<think(?:ing)?>/i.test(text.slice(0, close.index));
  return isMention ? text : text.slice(close.index + close[0].length);
}

export function answerSoFar(text: string): string {
  return (afterThinking(text) ?? '').trimStart();
}

export function withoutThinking(text: string): string {
  let answer: string | undefined = text.replace(/\r\n?/g, '\n');
  do answer = afterThinking(answer);
  while (answer !== undefined && OPENS.test(answer));
  if (answer === undefined) throw badReply('The reply ended while the model was still thinking.');
  return trimBlankLines(answer);
}
