import { attempt, UserError } from '../base/errors.js';
import { formatYaml } from './yaml.js';

export interface SplitText {
  /** The lines between the two `---`; undefined when there is no front matter. */
  readonly yaml: string | undefined;
  /** The line of the file on which `yaml` starts. */
  readonly yamlLine: number;
  readonly body: string;
}

// Keys are single words, which tells front matter from a text that merely opens with a rule.
const STARTS_WITH_KEY = /^[ \t]*["']?[\w$-]+["']?[ \t]*:(\s|$)|^\{/;

export function splitFrontMatter(text: string, label: string): SplitText {
  const plain = { yaml: undefined, yamlLine: 0, body: text };
  if (!text.trimStart().startsWith('---')) return plain;
  const lines = text.split('\n');
  const start = lines.findIndex((line) => line.trim() !== '');
  if (lines[start]?.trimEnd() !== '---') return plain;
  const end = lines.findIndex((line, index) => index > start && line.trimEnd() === '---');
  const inner = lines.slice(start + 1, end === -1 ? undefined : end);
  const first = inner.find((line) => line.trim() !== '' && !line.startsWith('#'));
  const isFrontMatter = first === undefined ? end === start + 1 : STARTS_WITH_KEY.test(first);
  if (!isFrontMatter) return plain;
  if (end === -1) {
    throw new UserError(`${label}:${start + 1}: the front matter is never closed.`, 'End it with a line of ---.');
  }
  return { yaml: `${inner.join('\n')}\n`, yamlLine: start + 2, body: lines.slice(end + 1).join('\n') };
}

/** How many lines of `text` are front matter, its two `---` included. */
export function frontMatterLength(text: string): number {
  const split = attempt(() => splitFrontMatter(text, ''));
  if (split instanceof UserError || split.yaml === undefined) return 0;
  return split.yamlLine + (split.yaml === '\n' ? 0 : split.yaml.split('\n').length - 1);
}

export function withFrontMatter(fields: Readonly<Record<string, unknown>>, body: string): string {
  return `---\n${formatYaml(fields)}---\n${body.trimEnd()}\n`;
}
