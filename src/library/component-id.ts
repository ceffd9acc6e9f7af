import * as z from 'zod/mini';
import { didYouMean } from '../base/did-you-mean.js';
import { attempt, UsageError, UserError } from '../base/errors.js';
import { foldName, listInWords } from '../base/words.js';
import { nameProblem } from '../disk/paths.js';

export const KINDS = ['personas', 'protocols', 'constraints', 'domains'] as const;
export type Kind = (typeof KINDS)[number];

export const PART_NAMES = ['instruction', 'knowledge', 'data'] as const;
export type PartName = (typeof PART_NAMES)[number];

export const COMPONENT_EXTENSION = /\.(txt|md)$/i;
/** Ends the name of the folder beside a component that holds its bundled files. */
export const BUNDLE_SUFFIX = '.files';

/** A mention of a component: `[kind/]name[.txt][@range][:part+part]`. */
export interface Reference {
  /** `kind/name`, with the name in lower case and `_` between words. */
  readonly id: string;
  readonly kind: Kind;
  readonly name: string;
  /** The name as written, which a generated file gets. */
  readonly fileName: string;
  readonly parts: readonly PartName[];
  /** The versions that will do, as semver writes them. */
  readonly range?: string | undefined;
  /** The other reading of a text with an `@`. Only a library can tell which is meant: see `settle`. */
  readonly asName?: Reference;
  readonly asRange?: Reference;
}

export function singular(kind: Kind): string {
  return kind.slice(0, -1);
}

/** Takes the singular too. */
export function findKind(text: string): Kind | undefined {
  const wanted = foldName(text);
  return KINDS.find((kind) => kind === wanted || singular(kind) === wanted);
}

export function parseKind(text: string): Kind {
  const kind = findKind(text);
  if (kind) return kind;
  throw new UsageError(`Unknown kind "${text}".`, didYouMean(text, KINDS) ?? `The kinds are ${listInWords(KINDS)}.`);
}

export function componentName(fileName: string): string {
  return foldName(fileName.replace(COMPONENT_EXTENSION, ''));
}

export function namesItsKind(text: string): boolean {
  return findKind(/^([^/\\]*)[/\\]/.exec(text)?.[1] ?? '') !== undefined;
}

/** `defaultKind` applies when the text names none. */
export function parseReference(text: string, defaultKind?: Kind): Reference {
  const refuse = (problem: string): never => {
    throw new UsageError(`"${text}" cannot be a component name: ${problem}.`);
  };
  const [, path = '', partList] = /^([^:]*)(?::(.*))?$/s.exec(text.trim()) ?? [];
  const [first = '', ...rest] = namesItsKind(path) ? path.split(/[/\\]/) : ['', path];
  const written = rest.join('/');
  const problemOf = (file: string): string | undefined => nameProblem(file.replace(COMPONENT_EXTENSION, ''));
  const [stem, range] = splitRange(written);
  const mayBeRange = range !== undefined && !problemOf(stem);
  const problem = problemOf(written);
  if (problem && !mayBeRange) refuse(problem);
  const kind = findKind(first) ?? defaultKind ?? refuse(`it needs its kind, as in constraints/${written}`);
  if (partList?.includes('@')) refuse('a range comes before the parts, as in name@^2:all');
  const parts = parseParts(partList) ?? refuse(`after ":" comes all, or ${listInWords(PART_NAMES)} joined by +`);
  const asName = referenceTo(kind, written, parts);
  if (!mayBeRange) return asName;
  const asRange = { ...referenceTo(kind, stem, parts), range };
  if (problem) return asRange;
  return /^[v\d]/.test(range) ? { ...asName, asRange } : { ...asRange, asName };
}

/** At the last `@`, when what follows begins as a range does and has no extension. */
function splitRange(written: string): [stem: string, range?: string] {
  const at = written.lastIndexOf('@');
  const range = written.slice(at + 1).trim();
  const isLikeOne = at > 0 && /^([\^~<>=*]|v?\d)/.test(range) && !COMPONENT_EXTENSION.test(range);
  return isLikeOne ? [written.slice(0, at), range] : [written];
}

function referenceTo(kind: Kind, written: string, parts: readonly PartName[]): Reference {
  const name = componentName(written);
  // A file spelt README is a library's own description, not a component.
  const fileName = (COMPONENT_EXTENSION.test(written) ? written : `${written}.txt`).replace(
    /^README(?=\.\w+$)/,
    'readme',
  );
  return { id: `${kind}/${name}`, kind, name, fileName, parts };
}

/** What follows the name where a reference is written down: its range and its parts. */
export function selectorsOf({ range, parts }: Reference): string {
  return `${range ? `@${range}` : ''}${parts.join() === 'instruction' ? '' : `:${parts.join('+')}`}`;
}

/** For a place that takes one kind only, such as a goal's `persona`. */
export function parseReferenceOfKind(text: string, kind: Kind): Reference {
  const reference = parseReference(text, kind);
  if (reference.kind !== kind) throw new UsageError(`"${text}" is not a ${singular(kind)}.`);
  return reference;
}

function parseParts(list: string | undefined): PartName[] | undefined {
  const names = (list ?? 'instruction').split('+').map(foldName);
  if (names.includes('all')) return [...PART_NAMES];
  const parts = PART_NAMES.filter((part) => names.includes(part));
  return parts.length === new Set(names).size ? parts : undefined;
}

/** Text that `parse` accepts; what it throws becomes the message. */
export function referenceText(parse: (text: string) => Reference): z.ZodMiniString<string> {
  return z.string().check((payload) => {
    const result = attempt(() => parse(payload.value));
    if (result instanceof UserError) payload.issues.push({ code: 'custom', message: result.message, input: '' });
  });
}

/** `root_cause_analysis` as a heading. */
export function titleFromName(name: string, kind?: Kind): string {
  const words = name.replace(/[_-]+/g, ' ').trim();
  return words.replace(kind === 'personas' ? /(?<=^| )./gu : /^./u, (letter) => letter.toUpperCase());
}
