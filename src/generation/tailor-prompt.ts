import * as z from 'zod/mini';
import type { Message } from '../llm/model.js';
import { checkProse } from '../llm/shape/prose.js';
import { Fault, type Shape } from '../llm/shape/shape.js';

export const described = (description: string) => z.string().check(z.trim(), z.describe(description));

const passagesSchema = z.object({
  opening: described(
    'two or three sentences that tie the goal to this project; they follow the sentences that give the model its title and the goal',
  ),
  application: z.optional(described("one paragraph on how the persona's habits apply in this project")),
  examples: z.optional(z.array(described('one or two short examples of good conduct here'))),
});

const HEADING_OR_LABEL =
  /^(#|\*\*[^*\n]{1,40}(\*\*:?$|:\*\*|\*\*:)|["*\d. -]{0,6}\p{L}+( \p{L}+)?["*]{0,2}[:：](\s|$)|```|[{[])/mu;
const OWN_LABEL = /^\W*(opening|application|examples?)( paragraph)?\W{0,2}[:\n]/i;

export const TAILOR_SHAPE: Shape<z.output<typeof passagesSchema>> = {
  name: 'passages',
  schema: passagesSchema,
  /** Small models answer in prose, which still makes an opening and an application. */
  readText(text) {
    if (HEADING_OR_LABEL.test(text)) throw new Fault('it is not the JSON object that was asked for');
    checkProse(text, { isMarked: false });
    const [opening, ...rest] = text.split(/\n{2,}/);
    return { opening, application: rest.join('\n\n') };
  },
  check({ opening, application = '', examples = [] }) {
    if (!/\p{L}/u.test(opening)) throw new Fault('its opening is empty');
    if (OWN_LABEL.test(opening) || OWN_LABEL.test(application)) throw new Fault('a passage starts with a label');
    for (const passage of [opening, application, ...examples]) checkProse(passage, { isMarked: true });
  },
};

const INSTRUCTIONS = `You fit a prompt to an engineer's project by adding three short passages to it. The prompt's own parts stay as they are: do not restate, soften or make exceptions to them.
Address the model that will read the prompt as "you" and the engineer as "I". Use plain words and only facts from the project notes; where the notes are silent, stay general rather than invent.`;

export function tailorMessages(goal: string, project: string, parts: string): Message[] {
  return [
    { role: 'system', content: INSTRUCTIONS },
    {
      role: 'user',
      content: `Goal: ${goal}\n\n<project>\n${project || 'No notes were given.'}\n</project>\n\n<parts>\n${parts}\n</parts>`,
    },
  ];
}
