// "How we will work": the pace, the modes, the names of the parts, and the language.
import { listInWords, oneLine } from '../../../base/words.js';
import type { Pace } from '../../../library/pace.js';
import { METHOD_LEAD } from '../documents.js';
import { PACE_PASSAGES, paceLabel } from '../pace.js';
import { type Block, bullets, join, ofKind, type RenderInput, sentence } from './blocks.js';
import { modesAmong, type Procedure, proceduresOf } from './procedures.js';

// Shorter than the general passages: a mode's steps were written for this need, and say the rest.
const MODE_PACES: Readonly<Record<Pace, string>> = {
  direct: 'Give the whole result in one reply. If my request can be read two ways, take the likelier and say so.',
  guided: 'End each reply on the one thing that I should do or answer, and wait for me.',
};
const CHOICE =
  'Work in the mode that I name, or else the one whose case fits, and switch when the case changes. Their steps come with my request.';
const ROOM =
  'The steps add to your own judgement: skip any that is already covered, and answer a quick question plainly.';

export function pacePassage(input: RenderInput): Block {
  const procedures = proceduresOf(input);
  if (!procedures.some(({ mode }) => mode)) return input.pace && PACE_PASSAGES[input.pace];
  const paceLine = (pace: Pace | undefined): string => (pace ? `${paceLabel(pace)} ${MODE_PACES[pace]}` : '');
  const modes = modesAmong(procedures);
  const paces = new Set(procedures.map(({ mode }) => mode?.pace ?? input.pace));
  const cases = modes.map(({ title, mode }) => {
    const when = oneLine(mode?.when ?? '').replace(/^when /i, '');
    const pace = paces.size > 1 ? paceLine(mode?.pace ?? input.pace) : '';
    return `**${title}**${when ? `, when ${sentence(when)}` : '.'} ${pace}`.trim();
  });
  const shared = paces.size === 1 ? paceLine([...paces][0]) : '';
  return join(cases.length > 0 && CHOICE, bullets(cases), `${shared} ${ROOM}`.trim());
}

export function methodParagraph(input: RenderInput): string {
  const name = (passages: readonly Procedure[], noun: string): string | false => {
    const titles = passages.map(({ title }) => `**${title}**`);
    return titles.length > 0 && `the ${noun}${titles.length > 1 ? 's' : ''} ${listInWords(titles)}`;
  };
  const procedures = proceduresOf(input);
  const modes = modesAmong(procedures);
  const protocols = name(
    procedures.filter((one) => !modes.includes(one)),
    'protocol',
  );
  const constraints = name(ofKind(input, 'constraints'), 'constraint');
  if (!constraints) return protocols ? `${METHOD_LEAD} ${protocols}.` : '';
  const lead = protocols ? `${METHOD_LEAD} ${protocols}, within` : METHOD_LEAD;
  return `${lead} ${constraints}. Where a habit or a step pulls against a constraint, the constraint wins.`;
}

export function languageLine({ language }: Pick<RenderInput, 'language'>): Block {
  const given = oneLine(language ?? '');
  const isCode = /^[a-z]{2}(-([a-z]{2}|[a-z]{4}|\d{3}))?$/i.test(given);
  const name = isCode ? new Intl.DisplayNames('en', { type: 'language' }).of(given) : given;
  return (
    name &&
    `**Reply in ${name},** whatever the language of these instructions or of what I paste. Leave code, commands and quoted errors as they are.`
  );
}
