import * as z from 'zod/mini';
import { withoutControls } from '../../base/terminal-text.js';
import { isRecord } from '../../formats/located-source.js';
import { badReply, type ModelFailure } from '../failure.js';
import { conformed, descriptionsIn, type Form, formOf, textsIn } from './json-form.js';
import { Fault, type Shape } from './shape.js';
import { unwrap } from './unwrap.js';

const DECLINED = /^[ \t]*<declined ?\/?>/im;
const ECHOED_WORDS = 6;

/** Throws a `Fault` where asking again may help. `reply` is without the model's thinking. */
export function readReply<T>(shape: Shape<T>, reply: string): T {
  const clean = withoutControls(reply);
  if (/^\s*<(!doctype html|html[\s>]|head>|body[\s>])/i.test(clean))
    throw badReply('The reply is an HTML page.', 'Check the base URL.');
  const { text, isMarked } = unwrap(clean, shape.given);
  if (!isMarked && DECLINED.test(clean)) throw refusal();
  if (!/[\p{L}\p{N}]/u.test(text)) throw new Fault('it is empty');
  const json = jsonIn(text, shape);
  if (json?.declined === true || DECLINED.test(text)) throw refusal();
  if (!json && !shape.readText) throw new Fault('it is not a JSON object');

  const form = formOf(shape.schema);
  const { data, error } = z.safeParse(shape.schema, conformed(json ?? shape.readText?.(text), form));
  if (error) throw new Fault(`"${error.issues[0]?.path.join('.')}" is missing or not as asked`);
  if (echoes(data, form)) throw new Fault('it repeats the description of a field in place of filling it in');
  shape.check?.(data, isMarked || json !== undefined);
  return data;
}

function refusal(): ModelFailure {
  return badReply('The model refused.', 'Reword the request, or use another model.');
}

/** A text form may show JSON as an example, so there only a reply that starts as an object is one. */
function jsonIn(text: string, { textForm }: Shape<unknown>): Record<string, unknown> | undefined {
  const start = text.search(textForm ? /^\s*\{\s*"/ : /\{\s*"/);
  if (start === -1) return undefined;
  try {
    const value: unknown = JSON.parse(text.slice(start, text.lastIndexOf('}') + 1), (_, field) =>
      typeof field === 'string' ? withoutControls(field) : field,
    );
    return isRecord(value) ? value : undefined;
  } catch {
    throw new Fault('its JSON is broken');
  }
}

function echoes(value: unknown, form: Form): boolean {
  const start = (text: string): string =>
    text.slice(0, 200).toLowerCase().match(/\w+/g)?.slice(0, ECHOED_WORDS).join() ?? '';
  const described = new Set(descriptionsIn(form).map(start));
  return textsIn(value).some((text) => described.has(start(text)));
}
