import { findNodeAtLocation, type JSONVisitor, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { UserError } from '../base/errors.js';
import { MAX_NESTING } from '../base/limits.js';
import { assertNoGitConflict, NOTHING_QUOTED } from './git-conflict.js';
import { type FieldPath, lineAt, type Source } from './located-source.js';

export interface JsonSource extends Source {
  /** An object's keys in file order, which JavaScript loses for keys that look like numbers. */
  keysOf(object: unknown): readonly string[];
}

const LENIENT = { allowTrailingComma: true };

/** Reads JSON as people save it, with comments and trailing commas. A repeated key is an error. */
export function parseJson(text: string, label: string): JsonSource {
  assertNoGitConflict(text, label, NOTHING_QUOTED);
  const keyOrder = new WeakMap<object, string[]>();
  const outermost: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [outermost];
  let key = '';
  const fail = (offset: number, problem: string): never => {
    throw new UserError(`${label}:${lineAt(text, offset)}: ${problem}.`);
  };
  const add = (value: unknown): void => {
    const parent = open.at(-1);
    if (Array.isArray(parent)) parent.push(value);
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const enter = (container: unknown[] | Record<string, unknown>, offset: number): undefined => {
    if (open.length > MAX_NESTING) fail(offset, `nested more than ${MAX_NESTING} levels deep`);
    add(container);
    open.push(container);
    if (!Array.isArray(container)) keyOrder.set(container, []);
  };
  const visitor: JSONVisitor = {
    onObjectBegin: (offset) => enter({}, offset),
    onArrayBegin: (offset) => enter([], offset),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onLiteralValue: add,
    onObjectProperty(name, offset) {
      const parent = open.at(-1) ?? {};
      if (Object.hasOwn(parent, name)) fail(offset, `"${name}" appears twice; rename or remove one`);
      keyOrder.get(parent)?.push(name);
      key = name;
    },
    onError(code, offset) {
      const problem = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
      fail(offset, text.trim() === '' ? 'the file is empty' : `not valid JSON: ${problem.toLowerCase()}`);
    },
  };
  visit(text, visitor, LENIENT);
  return {
    value: outermost[0],
    keysOf: (object) => keyOrder.get(object as object) ?? [],
    locate: locator(text, label),
  };
}

function locator(text: string, label: string): Source['locate'] {
  // Only a report needs positions, and the tree is many times the size of the text.
  let tree: ReturnType<typeof parseTree>;
  return (path: FieldPath) => {
    tree ??= parseTree(text, [], LENIENT);
    for (let length = path.length; tree && length > 0; length--) {
      const node = findNodeAtLocation(tree, path.slice(0, length));
      if (node) return `${label}:${lineAt(text, node.offset)}`;
    }
    return `${label}:1`;
  };
}

/** The form of every JSON file that the product stores. */
export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
