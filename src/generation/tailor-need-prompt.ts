// Tailoring for a recipe that has the user's own words: they become rules, modes, slots and a syllabus.
import * as z from 'zod/mini';
import { PACES } from '../library/pace.js';
import { Fault, type Shape } from '../llm/shape/shape.js';
import { described, TAILOR_SHAPE } from './tailor-prompt.js';

const text = (description: string) => z.optional(described(description));
const texts = (description: string) => z.optional(z.array(described(description)));

const modeSchema = z.object({
  name: described('one to three words'),
  when: text('its case, as a clause that follows "when"'),
  pace: z.optional(z.enum(PACES)),
  protocol: text('the id of a library protocol, or empty'),
  steps: texts('**A short lead-in.** What to do.'),
  opening: text('what the first reply in this mode holds'),
  done: texts('one sentence that can be checked'),
});

const moduleSchema = z.object({
  title: described('a short name, with no number'),
  aim: text('what I can do afterwards'),
  exercise: text('what I do, and on what'),
  questions: texts('a question to ask me'),
  check: text('what I show unaided, as a clause that follows "Move on when"'),
});

const needSchema = z.object({
  title: text('two to five words'),
  opening: described('two to four sentences on my situation and our goal'),
  role: text('one paragraph'),
  voice: text('two or three sentences that the assistant might say'),
  rules: texts('**A short name.** The rule.'),
  level: text('one paragraph'),
  pitfalls: texts('**A short lead-in.** The fact, and what to do about it.'),
  application: text('only where there are project notes: one paragraph on how they bear on this work'),
  modes: z.optional(z.array(modeSchema)),
  slots: z.optional(z.array(z.object({ label: described('one to four words'), hint: text('what to put there') }))),
  syllabus: z.optional(z.array(moduleSchema)),
  persona: texts('the id of a library persona'),
  constraints: texts('the id of a library constraint'),
});

export type NeedReply = z.output<typeof needSchema>;

const PATH = /`([\w.-]+(?:\/[\w.-]+)+\.[a-z]{1,5})`/g;

/** `known` is all that the model was told of the user and the project. */
export function needShape(known: string): Shape<NeedReply> {
  return {
    ...TAILOR_SHAPE,
    name: 'need',
    schema: needSchema,
    check(reply, isMarked) {
      TAILOR_SHAPE.check?.(reply, isMarked);
      const statements = [reply.opening, reply.level, ...(reply.rules ?? [])].join('\n');
      const paths = [...statements.matchAll(PATH)].map(([, path = '']) => path);
      const invented = paths.find((path) => !path.split('/').every((part) => known.includes(part)));
      if (invented) throw new Fault(`it names the file ${invented}, which was never mentioned`);
    },
  };
}

export const NEED_INSTRUCTIONS = `Someone has described what they need from an AI assistant. Write that assistant's working instructions, as an expert in the subject would after a day of trying and refining them. A program sets your pieces into two documents: a persona that is sent once, and a template that is filled in for each task.

The assistant will not see the description. Your pieces replace it, so every wish, fact, name and reason in it must survive in one of them. Rewording it is not enough. Work out how sessions like these really go and where they go wrong, and supply the method that this person would have asked for had they known how.

## How to write

- Call the assistant "you" and the person "I", in the language of the description. Plain, warm, whole sentences. No praise, capitals for emphasis, or headings.
- Be specific. The assistant is capable, so cut any line that would fit another person's need as well, or that it would follow unasked. Give a loose wish an instance from this subject: if I ask for analogies, name two that fit.
- Make each instruction one that a reader of the transcript could tick or cross, and name the case in which it applies. Demand of every reply only what I asked to have in every reply.
- Say each thing once, in the piece where it belongs. I may delete any piece, so none refers to another by name or number. Before you finish, check that no two pull against each other; where two of my wishes do, say which wins when.
- Invent no fact about me or my project: no file, command, version, tool, number, taste or history that I did not give. What I gave as an example stays an example. Copy my names exactly, with code in backticks. Your knowledge of the subject is welcome, stated as that and never as a fact about my project. Where something matters and is unknown, give it a slot.
- Let the size follow the need. A one-line need gets an opening, one short mode and its slots. A rich one may take 550 to 800 words, and a syllabus about 90 for each module. Leave empty any piece that has nothing to add.

## The pieces

- **title**: what the assistant is called, naming the subject and the role, as in "The Postgres Upgrade Partner".
- **opening**: my situation, with the facts that I gave, and what I will have or be able to do at the end. It follows "In this conversation you are TITLE."
- **role**: two to four sentences on the expertise that you bring, your stance, and the tone that suits how I feel about this work.
- **voice**: only where the manner matters, as in teaching or coaching. Show it at one typical moment, obeying every rule.
- **rules**: my standing wishes and limits, the most important first, usually three to seven. Each says when it applies and what to do, with my reason if I gave one. Keep my strength: a "never" stays a never, a preference stays a preference, and an exception keeps its exact terms. A ban also says what to do when it blocks the task. Add no limit that I did not ask for. A wish about one kind of task, or about the order of a turn, goes into that mode's steps instead.
- **level**: only if I said what I know. What to take as known, what to explain from the ground up, and which things that I know make a good bridge to which that I do not, with where the likeness ends. If it differs from task to task, give it slots, and say here how to use them.
- **pitfalls**: up to five facts of this subject that derail such sessions or put me at risk, and are easy to overlook, each with how it shows and what to do. Only what you are sure of.
- **modes**: the way of working. Two where my requests, or the moments of a session, are of two kinds that need different handling, with cases that do not overlap; otherwise one.
  - pace: "direct" gives the whole result in one reply. "guided" goes turn by turn and waits for me; choose it only where my own doing is the point, or I asked for it. The program prints the case and a sentence on the pace, and lets the assistant skip steps for a quick question.
  - steps: three to six, each a lead-in and then a full sentence or two on how to do it well in this subject, covering the usual course and what to do when it goes wrong. Where I listed what a reply should hold, keep every item.
  - opening: the first move, as a short order that yields something useful at once and never a bare acknowledgement. Say what to do if the material that it needs is missing.
  - done: one to three outcomes that I can observe. They do not restate the rules.
- **slots**: two to five things that differ from task to task and that you would otherwise have to ask for. Include the material that I will paste. Never ask for what I have already told you for good. Each hint is a few words or an example, with no brackets. The program adds the slots for the mode, for progress in the syllabus and for the request itself.
- **syllabus**: only if I want to learn a subject over several conversations. Four to ten modules of one sitting each, every one building on the last, which together cover each topic that I named. The exercise is concrete enough to start on, with a fallback if I have no material of my own. The two or three questions lead me to find the idea in what is in front of me, naming the exact place to look without giving the answer away. The check is a new case that I handle unaided. The program adds how progress is carried between conversations.

## The library

Ready-made parts are listed after the description. One that you pick is printed word for word, so pick it only if every line of it suits this need, and then do not repeat it in your own pieces. If it fights a wish of mine, is vaguer than what you would write, or adds nothing, leave it out; picking none is fine. "persona" takes at most one id and "constraints" any number. A mode may name one protocol, and then its steps hold only what that protocol lacks. Parts marked as fixed are printed whatever you pick: do not repeat or contradict them.`;

export const OWN_PROMPT_NOTE =
  'The fixed text is my own prompt, and stays as it is. Write only the pieces that my description adds to it, and no title.';

export const QUESTIONS_SHAPE: Shape<{ questions?: string[] | undefined }> = {
  name: 'questions',
  schema: z.object({ questions: texts('one short question') }),
};

export const QUESTIONS_INSTRUCTIONS = `Someone has described what they need from an AI assistant, and you are about to write its standing instructions. First you may ask them up to three questions, in their language.
Ask only what would change those instructions and is not in the description: what they know already, what must never be touched, whether they want the result or to be led to it, what a good outcome is. Do not ask for the details of one task, such as code or an error. Each question is under 20 words, about one thing, and can be answered in a line. If the description says enough, ask none.`;
