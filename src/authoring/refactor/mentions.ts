import { type Node as JsonNode, parseTree } from 'jsonc-parser';
import { isAlias, isMap, isScalar, isSeq } from 'yaml';
import { foldName } from '../../base/words.js';
import { parseYaml } from '../../formats/yaml.js';
import { findKind, KINDS, type Kind } from '../../library/component-id.js';
import { FIELD_OF_KIND } from '../../library/goal-map.js';
import { frontMatterOf } from './text-edits.js';

export type Role = 'selects' | 'without' | 'requires' | 'conflicts' | 'recommends' | 'replaced_by' | 'when' | 'job';

/** A scalar, with the span of its source, quotes included. */
export interface Mention {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** The value of one key that names components. */
export interface MentionList {
  readonly role: Role;
  /** What a bare name means. Undefined where it stands for that name in every kind. */
  readonly kind: Kind | undefined;
  readonly layout: 'single' | 'flow' | 'block';
  readonly mentions: readonly Mention[];
}

/** JSON and YAML alike, reduced to what a search for mentions needs. */
interface Tree {
  readonly scalar?: Mention;
  readonly fields?: readonly (readonly [string, Tree])[];
  readonly items?: readonly Tree[];
  readonly isBlock?: boolean;
}

export function jsonTree(text: string): JsonNode | undefined {
  return parseTree(text, [], { allowTrailingComma: true });
}

function fromJson(node: JsonNode | undefined): Tree {
  const children = node?.children ?? [];
  if (node?.type === 'string')
    return { scalar: { text: node.value, start: node.offset, end: node.offset + node.length } };
  if (node?.type === 'array') return { items: children.map(fromJson) };
  return { fields: children.map(({ children: [key, value] = [] }) => [key?.value, fromJson(value)]) };
}

function fromYaml(yaml: string, offset: number): Tree {
  const { document } = parseYaml(yaml, 'YAML');
  // The deepest mention is an item of a tailored mode's `protocol`; the bound also ends an alias that holds itself.
  const convert = (node: unknown, depth: number): Tree => {
    if (depth > 5) return {};
    if (isAlias(node)) return convert(node.resolve(document), depth);
    if (isSeq(node)) return { items: node.items.map((item) => convert(item, depth + 1)), isBlock: !node.flow };
    if (isMap(node)) return { fields: node.items.map(({ key, value }) => [String(key), convert(value, depth + 1)]) };
    if (!isScalar(node) || typeof node.value !== 'string' || !node.range) return {};
    const start = offset + node.range[0];
    return {
      scalar: { text: node.value, start, end: start + yaml.slice(node.range[0], node.range[1]).trimEnd().length },
    };
  };
  return convert(document.contents, 0);
}

function field(tree: Tree, name: string): Tree {
  return tree.fields?.find(([key]) => foldName(key) === name)?.[1] ?? {};
}

function listAt(tree: Tree, name: string, role: Role, kind?: Kind): MentionList {
  const value = field(tree, name);
  const layout = !value.items ? 'single' : value.isBlock ? 'block' : 'flow';
  return { role, kind, layout, mentions: (value.items ?? [value]).flatMap(({ scalar }) => scalar ?? []) };
}

function selections(tree: Tree): MentionList[] {
  return KINDS.map((kind) => listAt(tree, FIELD_OF_KIND[kind], 'selects', kind));
}

export function mentionsInGoalMap(text: string): MentionList[] {
  const values = ({ fields = [] }: Tree): Tree[] => fields.map(([, value]) => value);
  return values(fromJson(jsonTree(text)))
    .flatMap(values)
    .flatMap(selections);
}

export function mentionsInJobs(text: string): MentionList[] {
  return (field(fromJson(jsonTree(text)), 'jobs').items ?? []).flatMap((job) => {
    const kind = findKind(field(job, 'category').scalar?.text ?? '');
    return kind ? [listAt(job, 'name', 'job', kind), listAt(job, 'output_path', 'job', kind)] : [];
  });
}

export function mentionsInRecipe(text: string): MentionList[] {
  const tree = fromYaml(text, 0);
  // A lock follows a component as leaving it out does: to its new name, and to each of its halves.
  const loose = ['without', 'locked'].map((name) => listAt(tree, name, 'without'));
  const tailored = field(tree, 'tailored');
  const nested = [field(tree, 'definition'), tailored, ...(field(tailored, 'modes').items ?? [])];
  return [...selections(tree), ...loose, ...nested.flatMap(selections)];
}

export function mentionsInComponent(text: string, kind: Kind): MentionList[] {
  const front = frontMatterOf(text);
  const tree = front ? fromYaml(front.yaml, front.offset) : {};
  return [
    ...(['requires', 'conflicts', 'recommends', 'replaced_by'] as const).map((role) => listAt(tree, role, role, kind)),
    ...['include_if', 'exclude_if'].map((name) => listAt(field(tree, 'when'), name, 'when')),
  ];
}
