import * as z from 'zod/mini';
import { UserError } from '../base/errors.js';
import { hashText } from '../base/hash.js';
import { onFirstUse } from '../base/memoize.js';
import { foldName, oneLine } from '../base/words.js';
import { displayPath } from '../disk/paths.js';
import { splitFrontMatter } from '../formats/front-matter.js';
import { assertNoGitConflict } from '../formats/git-conflict.js';
import { isRecord, type Source } from '../formats/located-source.js';
import { headingOf, scanMarkdown, trimBlankLines } from '../formats/markdown.js';
import { looseBoolean, looseNumber, looseText, oneOrMany, readShape } from '../formats/read-schema.js';
import { parseYaml } from '../formats/yaml.js';
import { samplesIn } from '../system/ask-git.js';
import { type Kind, PART_NAMES, type PartName, parseReference, referenceText, titleFromName } from './component-id.js';
import { paceSchema } from './pace.js';
import { hasTemplateText } from './templates.js';
import { usesSchema } from './uses.js';

const texts = z.optional(oneOrMany(z.string()));
// A bare name means one of the component's own kind; any kind does for checking the form.
const reference = referenceText((text) => parseReference(text, 'constraints'));
const references = z.optional(oneOrMany(reference));
const folded = z.pipe(z.string(), z.transform(foldName));

export const frontMatterSchema = onFirstUse(() =>
  z.object({
    title: z.optional(z.string()),
    description: z.optional(z.string()),
    tags: texts,
    version: z.optional(looseText),
    stability: z.optional(z.string()),
    /** Its successor. Having one makes it deprecated. */
    replaced_by: z.optional(reference),
    /** The parts that no other component may require. */
    private: z.optional(oneOrMany(z.pipe(folded, z.enum(PART_NAMES)))),
    /** Of a constraint: whether the team's critic blocks on it, which is the default, or warns. */
    severity: z.optional(z.pipe(folded, z.enum(['error', 'warning']))),
    requires: references,
    conflicts: references,
    recommends: references,
    priority: z.optional(looseNumber),
    when: z.optional(z.object({ include_if: texts, exclude_if: texts })),
    variables: z.optional(z.record(z.string(), z.nullable(looseText))),
    merge: z.optional(z.pipe(folded, z.enum(['replace', 'append', 'prepend']))),
    pace: z.optional(paceSchema),
    inputs: texts,
    done: texts,
    opening: z.optional(z.string()),
    /** The first move at the pace that is not its own. Having one says that it suits that pace too. */
    when_direct: z.optional(z.string()),
    when_guided: z.optional(z.string()),
    globs: texts,
    uses: z.optional(usesSchema),
    /** As if every recipe had it under `locked:`. */
    locked: z.optional(looseBoolean),
    origin: z.optional(
      z.looseObject({
        model: z.optional(z.string()),
        source: z.optional(z.string()),
        date: z.optional(z.string()),
        description: z.optional(z.string()),
      }),
    ),
  }),
);

export type FrontMatter = z.output<ReturnType<typeof frontMatterSchema>>;

/** Only the workspace's own layers are ever written to. */
export type LayerKind = 'workspace' | 'shared' | 'remote' | 'built-in';

export interface ComponentFile {
  readonly id: string;
  readonly kind: Kind;
  readonly name: string;
  readonly path: string;
  /** `workspace`, `built-in`, or an entry of `libraries:`. */
  readonly library: string;
  readonly layer: LayerKind;
}

export interface Component extends ComponentFile {
  readonly title: string;
  /** One line for lists: the declared description, else how the text begins. */
  readonly summary: string;
  readonly meta: FrontMatter;
  readonly parts: Readonly<Record<PartName, string>>;
  /** The whole file, decoded. */
  readonly source: string;
  readonly hash: string;
  readonly warnings: readonly string[];
}

const PART_MARKER = /^<!--[ \t]*part:[ \t]*(\w+)[ \t]*-->[ \t]*$/i;

export function parseComponent(file: ComponentFile, source: string): Component {
  const label = displayPath(file.path);
  assertNoGitConflict(source, label, samplesIn(file.path));
  const { yaml, yamlLine, body } = splitFrontMatter(source, label);
  const fields = yaml === undefined ? undefined : parseYaml(yaml, label, yamlLine);
  const ignored = fields ? dropForeignValues(fields) : [];
  const { value: meta, warnings } = fields?.value
    ? readShape(frontMatterSchema(), fields)
    : { value: {} as FrontMatter, warnings: [] };
  const parts = splitParts(body);
  const title = takeTitle(parts, oneLine(meta.title ?? '')) || titleFromName(file.name, file.kind);
  const extendsAnother = meta.merge === 'append' || meta.merge === 'prepend';
  if (!extendsAnother && PART_NAMES.every((part) => parts[part] === '')) {
    throw new UserError(`${label}:1: the component is empty.`, 'Write its text, or delete the file.');
  }
  const summary = oneLine(meta.description ?? parts.instruction.slice(0, 100));
  const unfilled = hasTemplateText(file.kind, body)
    ? [`${label} still has the template's [blanks]. Fill them in: forgent-wizard component edit ${file.id}`]
    : [];
  const hash = hashText(source);
  return { ...file, title, summary, meta, parts, source, hash, warnings: [...ignored, ...warnings, ...unfilled] };
}

const MEANING_OF_KEY = {
  private: `names parts: ${PART_NAMES.join(', ')}`,
  severity: 'is error or warning',
  replaced_by: 'names one component',
} as const;

/** 0.1.0 only warned of these keys, so a file that uses one in another sense, as in `private: true`, must still load. */
function dropForeignValues({ value: fields, locate }: Source): string[] {
  if (!isRecord(fields)) return [];
  return Object.keys(fields).flatMap((written) => {
    const key = foldName(written) as keyof typeof MEANING_OF_KEY;
    if (!Object.hasOwn(MEANING_OF_KEY, key) || fields[written] === null) return [];
    if (frontMatterSchema().shape[key].safeParse(fields[written]).success) return [];
    delete fields[written];
    return `${locate([written])}: ${key} ${MEANING_OF_KEY[key]}, so this value is ignored.`;
  });
}

export function splitParts(body: string): Record<PartName, string> {
  const lines: Record<PartName, string[]> = { instruction: [], knowledge: [], data: [] };
  let current: PartName = 'instruction';
  for (const line of scanMarkdown(body).lines) {
    const marked = line.fenced ? undefined : PART_MARKER.exec(line.text)?.[1]?.toLowerCase();
    const next = PART_NAMES.find((part) => part === marked);
    if (next) current = next;
    else lines[current].push(line.text);
  }
  const textOf = (part: PartName): string => trimBlankLines(lines[part].join('\n'));
  return { instruction: textOf('instruction'), knowledge: textOf('knowledge'), data: textOf('data') };
}

/** A lone `#` heading at the top is the title, and leaves the text so that it is not printed twice. */
function takeTitle(parts: Record<PartName, string>, declared: string): string {
  if (!parts.instruction.startsWith('# ')) return declared;
  const [first, ...rest] = scanMarkdown(parts.instruction).lines;
  const heading = (first && headingOf(first)?.title) ?? '';
  const text = trimBlankLines(rest.map((line) => line.text).join('\n'));
  const isTitle = text !== '' && rest.every((line) => headingOf(line)?.level !== 1);
  if (!isTitle || (declared !== '' && declared !== heading)) return declared;
  parts.instruction = text;
  return heading;
}

/** `upper` with `merge: append` or `prepend`, laid over the same id from a lower library. */
export function mergeComponents(upper: Component, lower: Component): Component {
  const ordered = upper.meta.merge === 'prepend' ? [upper, lower] : [lower, upper];
  const textOf = (part: PartName): string =>
    ordered
      .map(({ parts }) => parts[part])
      .filter(Boolean)
      .join('\n\n');
  const meta = { ...lower.meta, ...upper.meta, variables: { ...lower.meta.variables, ...upper.meta.variables } };
  for (const key of ['tags', 'requires', 'conflicts', 'recommends', 'inputs', 'done', 'globs'] as const) {
    if (meta[key]) meta[key] = [...new Set(ordered.flatMap((component) => component.meta[key] ?? []))];
  }
  if (meta.private) meta.private = [...new Set(ordered.flatMap((component) => component.meta.private ?? []))];
  if (meta.uses) meta.uses = ordered.flatMap((component) => component.meta.uses ?? []);
  return {
    ...upper,
    title: upper.meta.title ? upper.title : lower.title,
    summary: upper.meta.description ? upper.summary : lower.summary,
    meta,
    parts: { instruction: textOf('instruction'), knowledge: textOf('knowledge'), data: textOf('data') },
    hash: hashText(lower.hash + upper.hash),
    warnings: [...upper.warnings, ...lower.warnings],
  };
}

export function hasTag(component: Component, tag: string): boolean {
  return component.meta.tags?.some((own) => foldName(own) === foldName(tag)) ?? false;
}
