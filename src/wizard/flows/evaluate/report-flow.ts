import { resolve } from 'node:path';
import { applyPlan } from '../../../disk/apply.js';
import { displayPath } from '../../../disk/paths.js';
import { trialAdvice } from '../../../evaluation/report/advice.js';
import { planReportFiles } from '../../../evaluation/report/files.js';
import { buildReport, type Report } from '../../../evaluation/report/report.js';
import { reportSections, type TextSection } from '../../../evaluation/report/text.js';
import { BACK } from '../../prompt.js';
import { pagerPrompt } from '../../prompts/pager.js';
import { askText } from '../../prompts/text.js';
import type { Line } from '../../ui/text-layout.js';
import type { Wizard } from '../../wizard.js';
import { pickSides } from './pick-sides.js';

const ACTIONS = [
  { key: 'h', label: 'save html' },
  { key: 'c', label: 'save csv' },
];

export async function reportFlow(wizard: Wizard): Promise<void> {
  const sides = await pickSides(wizard);
  if (sides !== BACK) await showReport(wizard, ...sides);
}

export async function showReport(wizard: Wizard, a: string, b: string): Promise<void> {
  const { session } = wizard;
  const report = buildReport(wizard.workspace, a, b);
  const sections = [...reportSections(report), ...nextSteps(wizard, report)].map(({ title, lines }, section) => ({
    title,
    lines: lines.map((text, index): Line => ({ text, tone: section + index === 0 ? 'strong' : undefined })),
  }));
  const skipped = report.warnings.map((text): Line => ({ text, tone: 'warning' }));
  if (skipped.length > 0) {
    sections.push({ title: 'Skipped', lines: skipped });
    session.warn('Some files are damaged. The end of the report names them.');
  }
  session.setTrail([]);
  for (;;) {
    const key = await session.ask(pagerPrompt({ question: 'Which is better?', sections, actions: ACTIONS }));
    if (key === 'escape') return;
    await session.attempt(() => save(wizard, report, key === 'h' ? 'html' : 'csv'));
  }
}

/** The loop back to the component goes on at the command line, best with the side that the advice is about. */
function nextSteps({ workspace }: Wizard, report: Report): TextSection[] {
  const sides = [...report.advice.map(({ side }) => report[side]), report.a, report.b];
  const built = sides.find(({ subject, folder }) => subject.kind === 'framework' && folder);
  if (!built) return [];
  const lines = [
    'To have the model revise a component from its poor cards:',
    '  forgent-wizard component improve COMPONENT',
    ...trialAdvice(workspace, built.subject.name),
  ];
  return [{ title: 'Next, at the command line', lines }];
}

async function save({ session, workspace }: Wizard, report: Report, format: 'html' | 'csv'): Promise<void> {
  const typed = await askText(session, {
    question: 'Save it as which file?',
    value: displayPath(resolve(workspace.root, `report.${format}`)),
    check: (text) => (text.trim() === '' ? 'Type the name of a file.' : undefined),
  });
  if (typed === BACK) return;
  const path = resolve(typed.trim());
  await applyPlan(planReportFiles(workspace.root, report, { [format]: path }), {
    conflictHint: 'Choose another name.',
  });
  session.tell(`Saved ${displayPath(path)}`);
}
