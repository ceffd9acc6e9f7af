import { isMap, isNode, isScalar } from 'yaml';
import { type DecodedText, encodeRaw } from '../../formats/decode.js';
import { splitFrontMatter } from '../../formats/front-matter.js';
import { parseYaml } from '../../formats/yaml.js';

/** Offsets count in the decoded text, where every line ends in `\n`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The file with these edits and every other byte as it was, mixed line ends included. */
export function editedBytes({ raw, style }: DecodedText, edits: readonly TextEdit[]): Buffer {
  let [inText, inRaw] = [0, 0];
  const advanceTo = (offset: number): number => {
    for (; inText < offset; inText++) inRaw += raw.startsWith('\r\n', inRaw) ? 2 : 1;
    return inRaw;
  };
  let result = '';
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    // A YAML alias leads to the same place a second time.
    if (start < inText) continue;
    result += raw.slice(inRaw, advanceTo(start)) + text.replaceAll('\n', style.lineEnd);
    advanceTo(end);
  }
  result += raw.slice(inRaw);
  return encodeRaw(result, style) ?? Buffer.from(result);
}

/** `value` as a YAML scalar, quoted as `like` is where that can hold it. */
export function yamlScalar(value: string, like = ''): string {
  if (like.startsWith("'")) return `'${value.replaceAll("'", "''")}'`;
  const isPlain =
    /^[\p{L}\p{N}_][\p{L}\p{N}_./\\:+@^~<>=*| -]*$/u.test(value) && !/: |[: ]$|^(null|true|false)$/i.test(value);
  return isPlain && !like.startsWith('"') ? value : JSON.stringify(value);
}

/** Sets one top-level key of the YAML that starts at `offset` of its file. */
export function yamlFieldEdit(yaml: string, key: string, value: string, offset = 0): TextEdit {
  const edit = (start: number, end: number, text: string): TextEdit => ({
    start: offset + start,
    end: offset + end,
    text,
  });
  const map = parseYaml(yaml, 'YAML').document.contents;
  if (!isMap(map)) return edit(0, 0, `${key}: ${yamlScalar(value)}\n`);
  const node = map.items.find((pair) => isScalar(pair.key) && String(pair.key.value).toLowerCase() === key)?.value;
  if (isNode(node) && node.range) {
    const [start, end] = node.range;
    const written = yaml.slice(start, end).trimEnd();
    const [before, after] = [yaml[start - 1] === ':' ? ' ' : '', yaml[start] === '#' ? ' ' : ''];
    return edit(start, start + written.length, before + yamlScalar(value, written) + after);
  }
  const [start = 0, end = 0] = map.range ?? [];
  if (map.flow) return edit(start + 1, start + 1, `${key}: ${yamlScalar(value)}, `);
  const indent = /^ */.exec(yaml.slice(yaml.lastIndexOf('\n', start) + 1))?.[0];
  const lineEnd = yaml.indexOf('\n', end - 1);
  const line = `${indent}${key}: ${yamlScalar(value)}\n`;
  return lineEnd === -1 ? edit(yaml.length, yaml.length, `\n${line}`) : edit(lineEnd + 1, lineEnd + 1, line);
}

/** A component's front matter, and where in the text it starts. */
export function frontMatterOf(text: string): { readonly yaml: string; readonly offset: number } | undefined {
  const { yaml } = splitFrontMatter(text, 'component');
  return yaml === undefined ? undefined : { yaml, offset: text.indexOf('\n', text.indexOf('---')) + 1 };
}

/** A component's file with one key of its front matter set. */
export function withField(file: DecodedText, key: string, value: string): Buffer {
  const front = frontMatterOf(file.text);
  const added = { start: 0, end: 0, text: `---\n${key}: ${yamlScalar(value)}\n---\n` };
  return editedBytes(file, [front ? yamlFieldEdit(front.yaml, key, value, front.offset) : added]);
}
