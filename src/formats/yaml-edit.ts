import { isDeepStrictEqual } from 'node:util';
import { isMap, isNode, isScalar, isSeq, type Node, visit, type YAMLMap } from 'yaml';
import { foldName } from '../base/words.js';
import { isRecord } from './located-source.js';
import { formatYaml, parseYaml, YAML_STYLE } from './yaml.js';

type Fields = Readonly<Record<string, unknown>>;

/** Turns YAML that was read as `before` into `after`, keeping its comments and the keys that are not ours. */
export function updateYaml(text: string, before: Fields, after: Fields): string {
  if (isSame(before, after)) return text;
  const { document } = parseYaml(text, 'YAML');
  if (!isMap(document.contents)) return `${text.replace(/(?<=.)$/, '\n')}${formatYaml(after)}`;
  // An alias would change along with its anchor, or lose it.
  visit(document, {
    Alias: (_, alias) => Object.assign(alias.resolve(document)?.clone() ?? alias, { anchor: undefined }) as Node,
  });
  updateMap(document.contents, before, after);
  return document.toString({ ...YAML_STYLE, indentSeq: !/^- /m.test(text) });
}

function isSame(a: unknown, b: unknown): boolean {
  const withoutUndefined = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));
  return isDeepStrictEqual(withoutUndefined(a), withoutUndefined(b));
}

function updateMap(map: YAMLMap, before: Fields, after: Fields): void {
  const keyOf = (pair: YAMLMap['items'][number]): string => String(isScalar(pair.key) ? pair.key.value : pair.key);
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  for (const name of names) {
    if (isSame(before[name], after[name])) continue;
    const pair =
      map.items.find((item) => keyOf(item) === name) ??
      map.items.find((item) => !names.has(keyOf(item)) && foldName(keyOf(item)) === foldName(name));
    if (after[name] === undefined) removePair(map, pair);
    else if (pair) pair.value = updatedNode(pair.value as Node | null, before[name], after[name]);
    else map.add({ key: nodeOf(name), value: nodeOf(after[name]) });
  }
}

/** Its comments move to the end of the map. */
function removePair(map: YAMLMap, pair: YAMLMap['items'][number] | undefined): void {
  map.items = map.items.filter((item) => item !== pair);
  const comments = [map.comment];
  for (const part of [pair?.key, pair?.value]) {
    if (isNode(part)) visit(part, { Node: (_, node) => void comments.push(node.commentBefore, node.comment) });
  }
  map.comment = comments.filter(Boolean).join('\n') || undefined;
}

function updatedNode(node: Node | null, before: unknown, after: unknown): Node {
  if (isMap(node) && isRecord(before) && isRecord(after)) {
    updateMap(node, before, after);
    return node;
  }
  if (isSeq(node) && Array.isArray(after)) {
    const { items } = node;
    node.items = after.map((value) => items.find((item) => isScalar(item) && item.value === value) ?? nodeOf(value));
    return node;
  }
  return Object.assign(nodeOf(after), { comment: node?.comment, commentBefore: node?.commentBefore });
}

/** Goes through text, so that the node is quoted wherever another YAML reader would need it. */
function nodeOf(value: unknown): Node {
  return parseYaml(formatYaml({ value }), 'YAML').document.get('value', true) as Node;
}
