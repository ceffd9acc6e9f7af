import { displayPath } from '../../disk/paths.js';
import { trimBlankLines } from '../../formats/markdown.js';
import type { FrontMatter } from '../../library/component.js';
import type { Kind } from '../../library/component-id.js';
import { asOnePart } from './body.js';
import { Fields } from './fields.js';
import type { ImportedComponent, SourceFile } from './format.js';
import { type LooseText, readLooseFrontMatter, splitCommas } from './loose-front-matter.js';

const HOST_REFERENCES: Record<string, RegExp> = {
  'the filling in of ${input:…} and other editor variables': /\$\{(input:|selection|selectedText|file|workspaceFolder)/,
  'the filling in of $ARGUMENTS': /\$ARGUMENTS\b/,
  'what #file: and mdc: references point to': /#file:|\]\(mdc:/,
};

export function readPrompt(file: SourceFile): LooseText {
  return readLooseFrontMatter(file.text(), displayPath(file.path));
}

/** What every Markdown form shares. `describe` reads the form's own keys. */
export function promptDraft(
  name: string,
  { values, body }: LooseText,
  describe: (fields: Fields) => FrontMatter & { readonly kind: Kind },
): ImportedComponent {
  const fields = new Fields(values);
  const { kind, ...own } = describe(fields);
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
    fields: { ...common, ...own, title: common.title ?? own.title },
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

export function withoutExtension(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, '');
}
