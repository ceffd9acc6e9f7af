import { scanMarkdown } from '../formats/markdown.js';

// None of these has an escape that every host honours, so a space breaks the token. Each pattern ends where it goes.
const BREAKS = {
  /** Claude Code and OpenCode run what follows. */
  shell: /!(?=`)|```(?=!)/g,
  arguments: /\$(?=ARGUMENTS|\d|\{CLAUDE_)/g,
  /** Gemini CLI fails an agent that has one. */
  variables: /\$(?=\{\w{1,200}\})/g,
  geminiCommand: /[!@](?=\{)|\{(?=\{args\}\})/g,
  /** Copilot fills in names such as `{{cwd}}`, and VS Code attaches what a reference or a local link names. */
  copilotAgent: /\{(?=\{[a-z]\w{0,200}\}\})|\$(?=\{(?:input:|selection\}))|#(?=(?:tool|file):)|\](?=\((?!https?:|#))/g,
} as const;

/** `imports` is `@path` outside code; `mentions` is `@path` anywhere, as OpenCode reads it in a skill. */
export type Hazard = keyof typeof BREAKS | 'imports' | 'mentions';

/** Hosts read each other's skills, so a skill has to be inert for all of them. */
export const SKILL_HAZARDS: readonly Hazard[] = ['mentions', 'shell', 'arguments'];

const MENTION = /(?<![\w`])@(?=[^\s`])/g;
const WHOLE_MENTION = /(?<![\w`])@[^\s`]+/g;

/** Rewrites what a host would execute or expand, so that it reaches the model as text. Nothing else changes. */
export function inert(text: string, hazards: readonly Hazard[]): string {
  const hasMentions = (hazards.includes('imports') || hazards.includes('mentions')) && text.includes('@');
  // Mentions come first, because their code span could follow a `!`.
  let result = hasMentions ? quoteMentions(text, hazards.includes('mentions')) : text;
  for (const [hazard, pattern] of Object.entries(BREAKS)) {
    if (hazards.includes(hazard as Hazard)) result = result.replace(pattern, '$& ');
  }
  return result;
}

function quoteMentions(text: string, evenInCode: boolean): string {
  const lines = scanMarkdown(text).lines.map((line) => ({ ...line, ...splitAtCode(line.fenced ? '' : line.text) }));
  // Gemini CLI pairs backticks across the whole file and knows no other fence, so it may not see code where we do.
  const isCodeSafe = !evenInCode && !text.includes('~~~') && lines.every(({ hasStrayTick }) => !hasStrayTick);
  const broken = (code: string): string => (isCodeSafe ? code : code.replace(MENTION, '@ '));
  const rewritten = lines.map(({ text: line, fenced, pieces, hasStrayTick }) => {
    if (fenced || hasStrayTick) return broken(line);
    const last = pieces.length - 1;
    return pieces.map((piece, at) => (at % 2 ? broken(piece) : quoteIn(piece, at > 0, at < last))).join('');
  });
  return rewritten.join('\n');
}

function quoteIn(prose: string, followsCode: boolean, precedesCode: boolean): string {
  return prose.replace(WHOLE_MENTION, (word, at: number) => {
    let end = word.length;
    while (end > 1 && '.,;:!?)]*"\''.includes(word.charAt(end - 1))) end--;
    // A code span that touches another would fuse with it.
    const touchesCode = (followsCode && at === 0) || (precedesCode && at + end === prose.length);
    const isPlain = /^@[\p{L}\p{N}_./~\\-]+$/u.test(word.slice(0, end));
    return isPlain && !touchesCode ? `\`${word.slice(0, end)}\`${word.slice(end)}` : word.replaceAll('@', '@ ');
  });
}

/** Prose and code spans by turns, starting and ending with prose. */
function splitAtCode(line: string): { pieces: string[]; hasStrayTick: boolean } {
  const pieces: string[] = [];
  let from = 0;
  let open: string | undefined;
  for (const { 0: ticks, index } of line.matchAll(/`+/g)) {
    if (open !== undefined && ticks !== open) continue;
    const to = open === undefined ? index : index + ticks.length;
    pieces.push(line.slice(from, to));
    [from, open] = [to, open === undefined ? ticks : undefined];
  }
  return { pieces: [...pieces, line.slice(from)], hasStrayTick: open !== undefined };
}
