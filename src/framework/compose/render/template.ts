import { listInWords, oneLine } from '../../../base/words.js';
import { nestMarkdown } from '../../../formats/markdown.js';
import { HEADINGS, REQUEST_SLOT, recallLine } from '../documents.js';
import { type Block, bullets, join, ofKind, type RenderInput, section, underTitles } from './blocks.js';
import { modesAmong, type Procedure, proceduresOf } from './procedures.js';
import { progressInputs } from './syllabus.js';

const DEFAULT_CHECKS = ['Every part of my request has been answered, or you have said which part has not and why.'];
const DEFAULT_OPENINGS = { direct: 'Start on my request straight away.', guided: 'Begin with the first step.' };

export function renderTemplate(input: RenderInput): string {
  const procedures = proceduresOf(input);
  const checks = checksOf(procedures);
  return join(
    recallLine(input.title, Boolean(input.tailored?.rules?.length)),
    ...methodSections(input),
    section(HEADINGS.done, bullets(checks.length > 0 ? checks : DEFAULT_CHECKS)),
    section(HEADINGS.request, ...slotsOf(input, procedures), REQUEST_SLOT),
    section(HEADINGS.opening, firstMove(procedures) ?? DEFAULT_OPENINGS[input.pace ?? 'direct']),
  );
}

export function methodSections(input: RenderInput): Block[] {
  const procedures = proceduresOf(input);
  const modes = modesAmong(procedures);
  return [
    ...procedures.map((one) => section(`## ${modes.includes(one) ? 'Mode' : 'Protocol'}: ${one.title}`, one.text(3))),
    section(HEADINGS.constraints, ...underTitles(ofKind(input, 'constraints'))),
  ];
}

/** After the user's own template: what tailoring wrote, and no default of ours. */
export function ownClosingSections(input: RenderInput): Block[] {
  const tailored = proceduresOf(input).filter(({ mode }) => mode);
  return [
    section(HEADINGS.done, bullets(checksOf(tailored))),
    section(HEADINGS.request, ...slotsOf(input, tailored)),
    section(HEADINGS.opening, firstMove(tailored)),
  ];
}

function checksOf(procedures: readonly Procedure[]): string[] {
  const modes = modesAmong(procedures);
  const lines = procedures.flatMap((one) =>
    modes.includes(one) && one.done.length > 0 ? `In **${one.title}**: ${one.done.join(' ')}` : one.done,
  );
  return [...new Set(lines)];
}

function firstMove(procedures: readonly Procedure[]): string | undefined {
  const moves = modesAmong(procedures).map(
    ({ title, opening, mode }) => `In **${title}**: ${oneLine(opening ?? DEFAULT_OPENINGS[mode?.pace ?? 'direct'])}`,
  );
  if (moves.length > 0) return bullets(moves);
  const lead = procedures.find(({ chosen, opening }) => chosen && opening) ?? procedures.find(({ opening }) => opening);
  return lead?.opening && nestMarkdown(lead.opening, 3);
}

function slotsOf(input: RenderInput, procedures: readonly Procedure[]): string[] {
  const names = modesAmong(procedures).map(({ title }) => title);
  // A bracket or a star would keep `use` and installs from knowing the line as a slot.
  const plain = (text: string): string => oneLine(text).replace(/[*[\]]/g, '');
  const mode = names.length > 0 ? [plain(`Mode (${listInWords(names, 'or')}; optional)`)] : [];
  const own = input.tailored?.slots?.map(plain) ?? [];
  const inputs = own.length > 0 ? own : procedures.flatMap(({ inputs }) => inputs);
  return [...new Set([...progressInputs(input), ...mode, ...inputs])].map(slot);
}

/** `Symptom (the exact error)` becomes `**Symptom:** [the exact error]`. */
function slot(input: string): string {
  const start = input.endsWith(')') ? input.indexOf(' (') : -1;
  const [label, hint] = start > 0 ? [input.slice(0, start), input.slice(start + 2, -1)] : [input, 'fill in'];
  return `**${label.replace(/[:.]$/, '')}:** [${hint}]`;
}
