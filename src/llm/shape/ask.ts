import { attempt } from '../../base/errors.js';
import { badReply } from '../failure.js';
import type { CallOptions, Message, Model } from '../model.js';
import { type Form, formOf, outline, strictSchema } from './json-form.js';
import { readReply } from './read-reply.js';
import { Fault, type Shape } from './shape.js';

export interface Answer<T> {
  readonly value: T;
  readonly model: string;
}

/**
 * Asks for a shape and checks the reply. A faulty one is asked for once more, with the fault named.
 * `messages` say what to write, and nothing of its form.
 */
export async function askFor<T>(
  model: Model,
  shape: Shape<T>,
  messages: readonly Message[],
  { onText, ...options }: CallOptions = {},
): Promise<Answer<T>> {
  const form = formOf(shape.schema);
  const { hasStructuredOutput } = model.settings;
  const rule = hasStructuredOutput
    ? jsonRule(form)
    : taggedRule(shape.textForm ?? `one JSON object: ${outlined(form)}`);
  const withWayOut = { ...form, properties: { declined: { type: 'boolean' }, ...form.properties } };
  const call: CallOptions = {
    ...options,
    format: hasStructuredOutput ? { name: shape.name, schema: strictSchema(withWayOut) } : undefined,
    onText: onText && ((text) => onText(readable(text))),
  };
  const conversation = withRule(messages, rule);
  for (let isLast = false; ; isLast = true) {
    const reply = await model.chat(conversation, call);
    const read = attempt(() => ({ value: readReply(shape, reply.text), model: reply.model }));
    if (!(read instanceof Error)) return read;
    if (!(read instanceof Fault)) throw read;
    if (isLast) throw badReply(`The model was asked twice, and its reply is unusable: ${read.clause}.`);
    options.onNotice?.(`Asking again, because ${read.clause}.`);
    conversation.push(
      { role: 'assistant', content: reply.text },
      { role: 'user', content: `I cannot use that reply, because ${read.clause}. Send it again, whole.\n${rule}` },
    );
  }
}

function outlined(form: Form): string {
  return JSON.stringify(outline(form));
}

/** A refusal cannot be recognised in every language, so each rule gives the model a way to mark one. */
function jsonRule(form: Form): string {
  return `Reply with one JSON object and nothing else: ${outlined(form)}\nIts key "declined" is false. Set it to true only if you will not do this, and then leave the rest empty.`;
}

function taggedRule(content: string): string {
  return `Reply with a line <answer>, then your work, then a line </answer>. A program reads what is between the two, so put no remark there, only ${content}\nIf you will not do this, reply with <declined/> alone.`;
}

function withRule([first, ...rest]: readonly Message[], rule: string): Message[] {
  return first?.role === 'system'
    ? [{ role: 'system', content: `${first.content}\n\n${rule}` }, ...rest]
    : [{ role: 'system', content: rule }, ...(first ? [first] : []), ...rest];
}

/** A reply that is still coming, without our tags or the syntax of JSON. */
function readable(reply: string): string {
  const text = reply.replace(/^\s*<answer>\s*|<\/answer>\s*$/g, '');
  if (!text.startsWith('{')) return text;
  return [...text.matchAll(/"((?:[^"\\]|\\.)*)(?:"(\s*:)?|\\?$)/g)]
    .flatMap(([, value = '', isKey]) =>
      isKey ? [] : value.replace(/\\(.)/g, (_, sign) => (sign === 'n' ? '\n' : sign)),
    )
    .join('\n');
}
