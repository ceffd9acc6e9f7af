import * as z from 'zod/mini';
import { oneOrMany } from '../formats/read-schema.js';
import { badReply } from '../llm/failure.js';
import type { Message } from '../llm/model.js';
import { unwrapReply } from '../llm/reply.js';

const passagesSchema = z.object({
  opening: z.string().check(z.trim(), z.minLength(1)),
  application: z.catch(z.optional(z.string().check(z.trim())), undefined),
  examples: z.catch(z.optional(oneOrMany(z.string())), undefined),
});

export type TailoredPassages = z.output<typeof passagesSchema>;

const INSTRUCTIONS = `You fit a prompt to an engineer's project by adding three short passages to it. The prompt's own parts stay as they are: do not restate, soften or make exceptions to them.
Address the model that will read the prompt as "you" and the engineer as "I". Use plain words and only facts from the project notes; where the notes are silent, stay general rather than invent.
Reply with one JSON object and nothing else:
{"opening": "two or three sentences that tie the goal to this project; they follow a sentence that gives the model its title", "application": "one paragraph on how the persona's habits apply in this project", "examples": ["one or two short examples of good conduct here"]}`;

export function tailorMessages(goal: string, project: string, parts: string): Message[] {
  return [
    { role: 'system', content: INSTRUCTIONS },
    {
      role: 'user',
      content: `Goal: ${goal}\n\n<project>\n${project || 'No notes were given.'}\n</project>\n\n<parts>\n${parts}\n</parts>`,
    },
  ];
}

export function readTailorReply(reply: string): TailoredPassages {
  const text = unwrapReply(reply);
  if (!/^\s*[{[]|"opening"/.test(text)) {
    // Small models answer in prose, which still makes an opening and an application.
    const [opening = '', ...rest] = text.split(/\n{2,}/);
    return { opening, application: rest.join('\n\n') || undefined };
  }
  try {
    const passages = z.parse(passagesSchema, JSON.parse(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1)));
    return { ...passages, examples: passages.examples?.slice(0, 2) };
  } catch {
    throw badReply('The reply does not hold the passages that were asked for.');
  }
}
