import {
  type Document,
  isCollection,
  isMap,
  isNode,
  isScalar,
  Lexer,
  type Node,
  parseDocument,
  stringify,
  visit,
} from 'yaml';
import { UserError } from '../base/errors.js';
import { MAX_NESTING, MAX_YAML_ALIASES, MAX_YAML_TOKENS } from '../base/limits.js';
import { plural } from '../base/words.js';
import { readFlatYaml } from './flat-yaml.js';
import { assertNoGitConflict, NOTHING_QUOTED } from './git-conflict.js';
import { type FieldPath, lineAt, type Source } from './located-source.js';

export interface YamlSource extends Source {
  /** For edits that keep comments and layout. */
  readonly document: Document;
}

const TOO_DEEP = `nested more than ${MAX_NESTING} levels deep`;

export const YAML_STYLE = { lineWidth: 0, flowCollectionPadding: false } as const;

/**
 * Every scalar but null is read as the text that was typed, so that `1.10` and `007` keep their digits;
 * schemas convert the few that are numbers. `firstLine` is for YAML that starts further down a file.
 */
export function parseYaml(text: string, label: string, firstLine = 1): YamlSource {
  const value = text.length < MAX_YAML_TOKENS / 2 ? readFlatYaml(text) : undefined;
  if (!value) return parseFully(text, label, firstLine);
  let parsed: YamlSource | undefined;
  const full = (): YamlSource => {
    parsed ??= parseFully(text, label, firstLine);
    return parsed;
  };
  return {
    value,
    locate: (path) => full().locate(path),
    get document() {
      return full().document;
    },
  };
}

function parseFully(text: string, label: string, firstLine: number): YamlSource {
  const at = (offset: number): string => `${label}:${lineAt(text, offset) + firstLine - 1}`;
  assertNoGitConflict('\n'.repeat(firstLine - 1) + text, label, NOTHING_QUOTED);
  assertNotTooDense(text, at(0));
  const document = parseCheaply(text);
  const [error] = document.errors;
  if (error?.code === 'RESOURCE_EXHAUSTION') throw new UserError(`${at(error.pos[0])}: ${TOO_DEEP}.`);
  if (error) {
    const hint = /(^|:)\u00a0/m.test(text)
      ? 'It has no-break spaces, as text from a web page does. Type ordinary ones.'
      : 'Indent with spaces, and put quotes around text that has ": " or starts with a symbol.';
    throw new UserError(`${at(error.pos[0])}: not valid YAML: ${error.message}.`, hint);
  }
  assertSound(document, at);
  return { document, value: plainValue(document, at(0)), locate: (path) => at(offsetOf(document, path)) };
}

function parseCheaply(text: string): Document {
  const { stackTraceLimit } = Error;
  // The parser collects every error, and their stack traces can fill the heap.
  Error.stackTraceLimit = 0;
  try {
    // Its own check for repeated keys takes quadratic time.
    return parseDocument(text, {
      schema: 'failsafe',
      customTags: ['null'],
      prettyErrors: false,
      uniqueKeys: false,
      logLevel: 'error',
    });
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The parser takes some hundred bytes for each piece of syntax, so a large text is counted before it runs. */
function assertNotTooDense(text: string, where: string): void {
  if (text.length < MAX_YAML_TOKENS / 2) return;
  let tokens = 0;
  for (const _ of new Lexer().lex(text)) {
    if (++tokens > MAX_YAML_TOKENS)
      throw new UserError(`${where}: the YAML has more than ${plural(MAX_YAML_TOKENS, 'token')}.`);
  }
}

function assertSound(document: Document, at: (offset: number) => string): void {
  const fail = ({ range }: Node, problem: string): never => {
    throw new UserError(`${at(range?.[0] ?? 0)}: ${problem}.`);
  };
  let aliases = 0;
  visit(document, {
    Alias(_, node, parents) {
      if (++aliases > MAX_YAML_ALIASES) fail(node, `more than ${MAX_YAML_ALIASES} aliases`);
      if (parents.some((parent) => isCollection(parent) && parent.anchor === node.source))
        fail(node, 'an alias contains itself');
    },
    Collection(_, node, parents) {
      if (parents.filter(isCollection).length >= MAX_NESTING) fail(node, TOO_DEEP);
      const seen = new Set<unknown>();
      for (const { key } of isMap(node) ? node.items : []) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) fail(key, `"${key.value}" appears twice; rename or remove one`);
        seen.add(key.value);
      }
    },
  });
}

function plainValue(document: Document, where: string): unknown {
  try {
    return document.toJS({ maxAliasCount: MAX_YAML_ALIASES });
  } catch (error) {
    throw new UserError(`${where}: not usable YAML: ${(error as Error).message}.`);
  }
}

function offsetOf(document: Document, path: FieldPath): number {
  for (let length = path.length; length > 0; length--) {
    const parent = document.getIn(path.slice(0, length - 1), true);
    const pair = isMap(parent) && parent.items.find(({ key }) => isScalar(key) && key.value === path[length - 1]);
    const node = pair ? pair.key : document.getIn(path.slice(0, length), true);
    if (isNode(node) && node.range) return node.range[0];
  }
  return 0;
}

export function formatYaml(value: unknown): string {
  return stringify(value, { ...YAML_STYLE, aliasDuplicateObjects: false });
}
