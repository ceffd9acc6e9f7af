import { oneLine } from '../../../base/words.js';
import type { Module } from '../../recipe/tailored.js';
import { type Block, bullets, type RenderInput, section } from './blocks.js';

/** The label of the line that carries progress from one conversation to the next, and of its slot. */
const PROGRESS = 'Where we are';

const LEAD = `We take about one module in a conversation, and you will not remember the earlier ones. So when a module ends or I stop, give me one line to bring next time: \`${PROGRESS}: module N; solid: …; shaky: …; next: …\`. When I bring one, test me briefly on what was shaky and go on from there. With none, start at the module that I name, or else the first. The modules are your plan and no text to recite: ask the questions one at a time, fit them to what I find, and skip what I show that I can do.`;

export function syllabusSection({ tailored }: RenderInput): Block {
  const modules = tailored?.syllabus ?? [];
  return modules.length > 0 && section('## The syllabus', LEAD, ...modules.map(moduleBlock));
}

function moduleBlock({ title, aim, exercise, questions = [], check }: Module, index: number): string {
  const line = (label: string, text: string | undefined): string[] => (text ? [`**${label}:** ${oneLine(text)}`] : []);
  const asked = questions.map((question) => `\n  - ${oneLine(question)}`).join('');
  const list = bullets([
    ...line('Aim', aim),
    ...line('Exercise', exercise),
    ...(asked ? [`**Ask me:**${asked}`] : []),
    ...line('Move on when', check),
  ]);
  return `### Module ${index + 1}: ${oneLine(title)}${list && `\n\n${list}`}`;
}

export function progressInputs({ tailored }: RenderInput): string[] {
  return tailored?.syllabus?.length ? [`${PROGRESS} (the line from last time, a module, or "start")`] : [];
}
