import { trimBlankLines } from '../formats/markdown.js';
import { badReply } from './failure.js';

const TAG = '(?:\\w+:)?(?:think(?:ing)?|thoughts?)';

/** How each family of models opens and closes the thoughts that a server leaves in the reply. */
const MARKERS = [
  [`<${TAG}>`, `</${TAG}>`],
  [String.raw`\[THINK\]`, String.raw`\[/THINK\]`],
  ['◁think▷', '◁/think▷'],
  [String.raw`<\|(?:begin_of_thought|start_thinking)\|>`, String.raw`<\|end_(?:of_thought|thinking)\|>`],
  [String.raw`<\|${TAG}\|>`, String.raw`<\|/${TAG}\|>`],
  [String.raw`<\|channel>thought`, String.raw`<channel\|>`],
  [
    String.raw`(?:<\|start\|>assistant)?<\|channel\|>(?:analysis|commentary)`,
    String.raw`<\|channel\|>final<\|message\|>`,
  ],
] as const;

const OPENING = MARKERS.map(([opening]) => opening).join('|');
const CLOSING = MARKERS.map(([, closing]) => closing).join('|');
const OPENS = new RegExp(`^\\s*(?:${OPENING})`, 'i');
const OPENS_ANYWHERE = new RegExp(OPENING, 'i');
const CLOSES = new RegExp(CLOSING, 'i');
// Some servers send only the closing marker. One in code, or with its sentence going on, is merely mentioned.
const CLOSES_ALONE = new RegExp(`(?<![\`"' ])(?:${CLOSING})|(?<= )(?:${CLOSING})(?=[ \\t]*$)`, 'im');
const CONTROL_TOKEN_AT_AN_END = /^\s*<\|\w{1,30}\|>|<\|\w{1,30}\|>$/g;

/** Undefined while the block is still open. */
function afterThinking(text: string): string | undefined {
  const isOpen = OPENS.test(text);
  const close = (isOpen ? CLOSES : CLOSES_ALONE).exec(text);
  if (!close) return isOpen ? undefined : text;
  const isMention = !isOpen && OPENS_ANYWHERE.test(text.slice(0, close.index));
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
  return trimBlankLines(answer.trimEnd().replace(CONTROL_TOKEN_AT_AN_END, ''));
}
