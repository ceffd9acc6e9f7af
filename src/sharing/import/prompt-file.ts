import { attempt, UserError } from '../../base/errors.js';
import { oneLine } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import { trimBlankLines } from '../../formats/markdown.js';
import type { FrontMatter } from '../../library/component.js';
import type { Kind } from '../../library/component-id.js';
import type { ImportedComponent, SourceFile } from './format.js';
import { asOnePart } from './text/body.js';
import { Fields } from './text/fields.js';
import { type LooseText, readLooseFrontMatter, splitCommas } from './text/loose-front-matter.js';
import { takesArguments, withRequestPlaces } from './text/request-places.js';

const HOST_REFERENCES: Record<string, RegExp> = {
  'the filling in of ${input:…} and other editor variables': /\$\{(input:|selection|selectedText|file|workspaceFolder)/,
  'the filling in of $ARGUMENTS': /\$ARGUMENTS\b/,
  'what #file: and mdc: references point to': /#file:|\]\(mdc:/,
};

export function readPrompt(file: SourceFile): LooseText {
  return readLooseFrontMatter(file.text(), displayPath(file.path));
}

/** For a file of no special form, where a first line of --- that is never closed is only a rule. */
export function readAnyPrompt(file: SourceFile): LooseText {
  const whole = { values: {}, body: file.text() };
  const split = attempt(() => readPrompt(file));
  return split instanceof UserError ? whole : split;
}

/** What every Markdown form shares. `describe` reads the form's own keys. */
export function promptDraft(
  name: string,
  { values, body: written }: LooseText,
  describe: (fields: Fields) => FrontMatter & { readonly kind: Kind },
): ImportedComponent {
  const fields = new Fields(values);
  const { kind, ...own } = describe(fields);
  const hint = kind === 'protocols' ? fields.list('argument-hint')?.join(' ') : undefined;
  const body =
    kind === 'protocols' ? withRequestPlaces(written, hint !== undefined || takesArguments(written)) : written;
  const label = fields.line('name');
  const metadata = fields.group('metadata');
  const common = {
    // A name such as `code-reviewer` is an id, and makes a worse title than the text's own heading.
    title: fields.line('title') ?? (label && !/^[a-z0-9_:.-]+$/.test(label) ? label : undefined),
    description: fields.line('description'),
    tags: splitCommas(fields.list('tags') ?? metadata.list('tags')),
    version: fields.line('version') ?? metadata.line('version'),
    origin: {
      author: fields.line('author') ?? metadata.line('author'),
      license: fields.line('license'),
    },
  };
  const references = Object.entries(HOST_REFERENCES).flatMap(([loss, sign]) => (sign.test(body) ? loss : []));
  return {
    name,
    kind,
    fields: {
      ...common,
      ...own,
      inputs: hint ? [`Input (${oneLine(hint)})`] : undefined,
      title: common.title ?? own.title,
    },
    body: asOnePart(trimBlankLines(body)),
    dropped: [...fields.unread(), ...references],
  };
}

/** A rule for some files is guidance on a technology; a rule for all of them is a constraint. */
export function ruleFor(written: readonly string[] | undefined): { kind: Kind; globs?: string[] } {
  const globs = splitCommas(written);
  const isForAll = !globs || globs.some((glob) => /^[*/]+(\.\*)?$/.test(glob));
  return isForAll ? { kind: 'constraints' } : { kind: 'domains', globs };
}

/** Whether a text opens by telling the model who it is. */
export function castsInRole(text: string): boolean {
  const opening =
    /^[ \t>*_"]{0,8}(you are|you're|(i want you to |you will |please )?act (as|like)|(imagine|pretend)( that)? you are)\b/im;
  return opening.test(text.slice(0, 400));
}

export function withoutExtension(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, '');
}
