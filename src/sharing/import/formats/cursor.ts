import { sep } from 'node:path';
import { scanMarkdown } from '../../../formats/markdown.js';
import type { ImportFormat } from '../format.js';
import { promptDraft, readPrompt, ruleFor, withoutExtension } from '../prompt-file.js';

const WORD = /\p{L}[\p{L}\p{N}+#]*/gu;

/** The stems of what a rule for every project is about. Titles and first words give them a capital too. */
const GENERAL =
  /^(i|ai|llm|agent|cursor|claude|copilot|english|pr|qa|md|mdc|tdd|dry|a|an|the|and|or|for|to|of|in|on|with|no|not|be|do|how|when|what|use|keep|always|never|avoid|prefer|anti|my|our|best|good|clean|small|short|brief|simple|basic|core|base|main|global|general|common|default|project|team|personal|user|dev|code|coding|rule|prompt|file|style|tone|voice|guide|guideline|standard|practice|principle|pattern|name|naming|comment|commit|message|branch|pull|request|review|plan|planning|task|ticket|issue|bug|fix|debug|debugging|error|handling|log|logging|doc|readme|changelog|release|answer|reply|replie|response|format|formatting|template|workflow|process|design|structure|expert|pair|interview|memory|context|test|testing|(quali|consisten|convention|instruction|document|secur|perform|optimi|refactor|architect|develop|engineer|program|communicat|writ|explain|maintain|readab|over)\w*)s?$/;

export const cursor: ImportFormat = {
  id: 'cursor',
  read(file) {
    const isInRules = /\.md$/i.test(file.name) && file.path.includes(`${sep}.cursor${sep}rules${sep}`);
    if (!isInRules && !/\.mdc$|^\.cursorrules$/i.test(file.name)) return undefined;
    const prompt = readPrompt(file);
    const name = withoutExtension(file.name);
    let isAlwaysOn = file.name.startsWith('.');
    const draft = promptDraft(name, prompt, (fields) => {
      isAlwaysOn ||= fields.line('alwaysApply')?.toLowerCase() === 'true';
      return ruleFor(fields.list('globs'));
    });
    const isDomain = draft.kind === 'domains' || namesTechnology(name, draft.fields.description ?? '', draft.body);
    return [{ ...draft, kind: isDomain && !isAlwaysOn ? 'domains' : 'constraints' }];
  },
};

/**
 * Whether a rule is about a technology. No list could keep up with those, so it goes by how the rule is written: a word
 * of its name or description that is no general term, and that the rule spells as a proper name.
 */
function namesTechnology(name: string, description: string, body: string): boolean {
  const prose = [description, ...scanMarkdown(body).lines.flatMap(({ text, fenced }) => (fenced ? [] : text))]
    .join('\n')
    .replace(/`[^`\n]*`|https?:\S+/g, '.');
  // Above zero for a word that has a capital more often than not.
  const balance = (pattern: RegExp): Map<string, number> => {
    const scores = new Map<string, number>();
    for (const [word] of prose.replace(/\.js\b/g, 'js').matchAll(pattern)) {
      const folded = word.toLowerCase();
      scores.set(folded, (scores.get(folded) ?? 0) + (word === folded ? -1 : 1));
    }
    return scores;
  };
  const isName = (scores: Map<string, number>) => (word: string) => (scores.get(word) ?? 0) > 0 && !GENERAL.test(word);
  const wordsOf = (text: string): string[] =>
    text
      .toLowerCase()
      .replace(/\.js\b/g, 'js')
      .match(WORD) ?? [];
  // Any word may open a description, so there only a capital in mid-sentence counts.
  const inMidSentence = new RegExp(String.raw`(?<=\s\p{Ll}{2,20},? )${WORD.source}`, 'gu');
  return wordsOf(name).some(isName(balance(WORD))) || wordsOf(description).some(isName(balance(inMidSentence)));
}
