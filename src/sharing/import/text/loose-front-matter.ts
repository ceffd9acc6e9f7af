import { attempt, UserError } from '../../../base/errors.js';
import { splitFrontMatter } from '../../../formats/front-matter.js';
import { isRecord } from '../../../formats/located-source.js';
import { parseYaml } from '../../../formats/yaml.js';

export interface LooseText {
  readonly values: Readonly<Record<string, unknown>>;
  readonly body: string;
}

const KEY = /^([\w$-]+)[ \t]*:(?:\s|$)/;

/**
 * Front matter as other tools take it: `globs: *.ts` and a description with ": " in it are common, and are not YAML.
 * A block with a line of prose in it is no front matter, and stays in the body.
 */
export function readLooseFrontMatter(text: string, label: string): LooseText {
  const { yaml, body } = splitFrontMatter(text, label);
  const values = yaml === undefined || yaml.trim() === '' ? {} : (asYaml(yaml) ?? keyByKey(yaml));
  return values ? { values, body } : { values: {}, body: text };
}

function asYaml(text: string): Record<string, unknown> | undefined {
  const parsed = attempt(() => parseYaml(text, ''));
  return parsed instanceof UserError || !isRecord(parsed.value) ? undefined : parsed.value;
}

function keyByKey(yaml: string): Record<string, unknown> | undefined {
  const entries: { key: string; lines: string[] }[] = [];
  // The whole block may be indented.
  const indent = /^([ \t]*)[^\s#]/m.exec(yaml)?.[1] ?? '';
  for (const written of yaml.split('\n')) {
    const line = written.startsWith(indent) ? written.slice(indent.length) : written;
    const key = KEY.exec(line)?.[1];
    const last = entries.at(-1);
    // A Claude Code agent's description often runs on, unindented, through its examples.
    const continues = /^(\s|#|- |$)/.test(line) || last?.key === 'description';
    if (key !== undefined) entries.push({ key, lines: [line] });
    else if (continues) last?.lines.push(line);
    else return undefined;
  }
  const pairs = entries.map(({ key, lines }) => {
    const written = lines.join('\n');
    const parsed = asYaml(written);
    return [key, parsed ? parsed[key] : rawValue(written.slice(written.indexOf(':') + 1).trim())];
  });
  return Object.fromEntries(pairs);
}

function rawValue(text: string): string | string[] {
  const lines = text.split('\n').map((line) => line.trim());
  return lines.every((line) => line.startsWith('- ')) ? lines.map((line) => line.slice(2).trim()) : text;
}

/** `*.ts, src/*.{js,jsx}` as two items, with or without quotes and list brackets. */
export function splitCommas(written: readonly string[] | undefined): string[] | undefined {
  const items = (written ?? []).flatMap((text) => {
    const inner = /^\[.*\]$/s.test(text) ? text.slice(1, -1) : text;
    const pieces = [''];
    let depth = 0;
    for (const character of inner) {
      if (character === '{') depth++;
      else if (character === '}') depth = Math.max(0, depth - 1);
      if (character === ',' && depth === 0) pieces.push('');
      else pieces[pieces.length - 1] += character;
    }
    return pieces.map((piece) => piece.trim().replace(/^["']|["']$/g, '')).filter(Boolean);
  });
  return items.length > 0 ? items : undefined;
}
