import * as z from 'zod/mini';
import { oneLine } from '../base/words.js';
import { withFrontMatter } from '../formats/front-matter.js';
import { type FrontMatter, frontMatterSchema, splitParts } from '../library/component.js';
import type { Kind } from '../library/component-id.js';
import { PACES } from '../library/pace.js';
import { checkProse, type Standing } from '../llm/shape/prose.js';
import { Fault, type Shape } from '../llm/shape/shape.js';
import { readComponentFile } from './component-reply.js';

const FIELD_RULES = {
  title: 'two to four words',
  description: 'one line that says what it is for',
  pace: 'direct or guided, as the steps are written',
  inputs: 'two to four short labels for what I must supply',
  done: 'one to three checks that say the work is finished',
  opening: 'what the first reply gives me, as one sentence of instruction',
} as const;

type Field = keyof typeof FIELD_RULES;
type Written = Pick<FrontMatter, Field> & { readonly text: string };

const line = (field: Field) => z.optional(z.string().check(z.describe(FIELD_RULES[field])));
const list = (field: Field) => z.optional(z.array(z.string()).check(z.describe(FIELD_RULES[field])));

const FIELDS = {
  title: line('title'),
  description: line('description'),
  pace: z.optional(z.enum(PACES).check(z.describe(FIELD_RULES.pace))),
  inputs: list('inputs'),
  done: list('done'),
  opening: line('opening'),
};

const LABEL =
  /^[#*_ ]*(\w+ )?(title|description|name|text|persona|protocol|constraint|domain|part|version|answer|output|response|assistant|reasoning|thoughts?|thinking( process)?)[*_]*:[*_]*(\s|$)|^#+ (reasoning|thoughts?|thinking|answer|revised)$/i;
// Front matter without its rules, in any language.
const TWO_FIELDS = /^([*_]*\p{L}+[*_]* ?[:：][*_]* ?.+\n){2}\n/u;

/** The only front matter that a model is asked for, and so the only that it may set. */
export function askedFields(kind: Kind): Field[] {
  return kind === 'protocols' ? (Object.keys(FIELD_RULES) as Field[]) : ['title', 'description'];
}

export function componentShape(kind: Kind): Shape<Written> {
  const fields = askedFields(kind);
  const listed = fields.map((field) => `${field} (${FIELD_RULES[field]})`).join(', ');
  return {
    name: 'component',
    schema: z.object({
      ...Object.fromEntries(fields.map((field) => [field, FIELDS[field]])),
      text: z.string().check(z.describe('the part itself, in Markdown, with no front matter')),
    }),
    textForm: `the file: YAML front matter between two lines of ---, then the text. The front matter has only ${listed}. Put its values in double quotes.`,
    /** A field that is absent or malformed is dropped; the text alone still makes a component. */
    readText(reply) {
      const file = readComponentFile(reply, fields);
      const valid = fields.map((field) => [field, z.safeParse(frontMatterSchema().shape[field], file[field]).data]);
      return { ...Object.fromEntries(valid), text: file.text };
    },
    check({ text, ...meta }, isMarked) {
      checkComponentText(text, { isMarked, beginsWell: Object.keys(meta).length > 0 });
    },
  };
}

/** For the text of a new or a revised component. */
export function checkComponentText(text: string, standing: Standing): void {
  if (!/[\p{L}\p{N}]/u.test(splitParts(text).instruction)) throw new Fault('its text is empty');
  const first = text.split('\n', 3).find((one) => one !== '---' && one !== '' && !/^# [^:]*$/.test(one)) ?? '';
  const isLabelled = LABEL.test(first) || (!standing.isMarked && !standing.beginsWell && TWO_FIELDS.test(text));
  if (isLabelled && !standing.given?.includes(first)) throw new Fault('its text starts with a label');
  checkProse(text, standing);
}

export function componentFile({ text, ...meta }: Written, origin: FrontMatter['origin']): string {
  const fields = Object.entries(meta)
    .filter(([, value]) => value?.length)
    .map(([field, value]) => [field, typeof value === 'string' ? oneLine(value) : value]);
  return withFrontMatter({ ...Object.fromEntries(fields), origin }, text);
}
