// Health is a list of findings, each with what to do about it. There is no score: any weighting would be invented.
import { UserError } from '../../base/errors.js';
import { plural } from '../../base/words.js';
import { readCards } from '../../evaluation/scorecards/scorecard.js';
import { typedName } from '../../evaluation/scorecards/variant.js';
import { frameworkNames } from '../../framework/build/stored-framework.js';
import type { Site } from '../../hosts/site.js';
import { describeState, describeUse, siteFlag } from '../../install/describe.js';
import { listInstallations } from '../../install/state/installations.js';
import { needsRepair } from '../../install/state/status.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import { dayOf } from '../memory/describe.js';
import { readSpending, type Spending } from './ledger.js';
import type { TrialSummary } from './trials.js';
import { type Vitals, vitalsOf } from './vitals.js';

export interface HealthFinding {
  /** Null for what is about the whole workspace. */
  readonly framework: string | null;
  readonly kind: 'always-on' | 'spent' | 'outdated' | 'dormant' | 'lessons' | 'signal' | 'trial' | 'broken';
  readonly needsAttention: boolean;
  readonly text: string;
  /** The tokens or lessons that the text speaks of. */
  readonly count?: number;
  /** The command that acts on it. */
  readonly remedy?: string | undefined;
}

export async function readHealth(
  workspace: Workspace,
  sites?: readonly Site[],
): Promise<{ findings: HealthFinding[]; warnings: string[] }> {
  const installations = (sites ?? [undefined]).flatMap((site) => listInstallations(workspace.root, site));
  const { cards, damaged } = readCards(workspace);
  const findings: HealthFinding[] = [];
  const warnings = [...damaged];
  for (const framework of frameworkNames(workspace)) {
    try {
      const vitals = await vitalsOf(workspace, framework, { installations, cards, site: sites?.[0] });
      findings.push(...findingsOf(workspace.root, vitals).map((finding) => ({ framework, ...finding })));
      warnings.push(...vitals.warnings);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      findings.push({ framework, kind: 'broken', needsAttention: true, text: error.line });
    }
  }
  return { findings: [...findings, spendingFinding(readSpending(workspace.root))], warnings };
}

/** One for each framework, and one for the workspace. */
export function healthSections(
  findings: readonly HealthFinding[],
): { title: string; lines: { text: string; tone?: 'warning' | 'dim' }[] }[] {
  return [...new Set(findings.map(({ framework }) => framework))].map((name) => ({
    title: name ?? 'This workspace',
    lines: findings
      .filter(({ framework }) => framework === name)
      .flatMap(({ needsAttention, text, remedy }) => [
        needsAttention ? { text: `! ${text}`, tone: 'warning' as const } : { text: `  ${text}` },
        ...(remedy ? [{ text: `    ${remedy}`, tone: 'dim' as const }] : []),
      ]),
  }));
}

export function placeOf({ target, global }: Vitals['installs'][number]): string {
  return global ? 'in every project' : target === '.' ? 'here' : `in ${target}`;
}

export function describeTrial({ at, against, on, won, lost, tied, isOfOlderText }: TrialSummary): string {
  const rival = against === 'none' ? 'no framework' : against;
  return `${dayOf(at)}, against ${rival}, on ${on}: won ${won}, lost ${lost}, tied ${tied}.${isOfOlderText ? ' It has changed since.' : ''}`;
}

type Finding = Omit<HealthFinding, 'framework'>;

function findingsOf(
  root: string,
  { name, tokens, installs, uses, review, signals, trials: [trial] }: Vitals,
): Finding[] {
  const fact = (kind: Finding['kind'], text: string, more?: Partial<Finding>): Finding => ({
    kind,
    needsAttention: false,
    text,
    ...more,
  });
  const problem = (kind: Finding['kind'], text: string, command?: string): Finding =>
    fact(kind, text, { needsAttention: true, remedy: command && `forgent-wizard ${command}` });
  const [quoted, side] = [shellQuote(name), shellQuote(typedName(name))];
  const { length: waiting } = review.waiting;
  return [
    ...installs.map((install) => {
      const count = install.alwaysOnTokens;
      return fact(
        'always-on',
        `About ${plural(count, 'token')} are always on ${placeOf(install)}, as ${install.form}.`,
        { count },
      );
    }),
    ...(installs.length > 0
      ? []
      : [fact('always-on', `Not installed, so none of its ${plural(tokens, 'token')} are always on.`, { count: 0 })]),
    ...installs
      .filter((install) => needsRepair(install) || install.needsBuild)
      .map((install) => {
        const state = needsRepair(install) ? describeState(install) : 'outdated: the framework needs a build';
        return problem(
          'outdated',
          `The install ${placeOf(install)} is ${state}.`,
          `${install.state === 'missing' ? 'install' : 'refresh'} ${quoted}${siteFlag(root, install)}`,
        );
      }),
    ...uses.filter(({ state }) => state === 'dormant').map((use) => problem('dormant', describeUse(use))),
    waiting > 0
      ? {
          ...problem('lessons', `${plural(waiting, 'lesson is', 'lessons are')} waiting.`, `evolve ${quoted}`),
          count: waiting,
        }
      : fact('lessons', 'No lesson is waiting.', { count: 0 }),
    ...signals.map(({ type, text }) =>
      problem('signal', `Open signal ${type}: ${text}`, `state signal ${quoted} ${type} --close`),
    ),
    trial
      ? fact('trial', `Latest trial: ${describeTrial(trial)}`, {
          remedy: `forgent-wizard ab report ${side} ${shellQuote(trial.against)}`,
        })
      : problem('trial', 'No trial yet, so nothing shows that it helps.', `ab run ${side} none --tasks FILE`),
  ];
}

function spendingFinding({ calls, input, output, since }: Spending): HealthFinding {
  const text = since
    ? `About ${plural(input + output, 'token')} (${input} in, ${output} out) in ${plural(calls, 'call')} were spent through forgent-wizard since ${dayOf(since)}.`
    : 'No tokens were spent through forgent-wizard.';
  return { framework: null, kind: 'spent', needsAttention: false, text, count: input + output };
}
