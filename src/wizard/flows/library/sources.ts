import { changeLine, fileHeading, listedLine, reachLines, suspicionsOf } from '../../../actions/sources/describe.js';
import { stateOf } from '../../../actions/sources/fetch-source.js';
import { planAdd, planRemove, planSync, planUpdate, type SourceJob } from '../../../actions/sources/jobs.js';
import { applySources, type SourcesPlan } from '../../../actions/sources/plan-sources.js';
import { attempt, UserError } from '../../../base/errors.js';
import { parseAddress } from '../../../remote/address.js';
import { searchRegistry } from '../../../remote/clawhub.js';
import type { ListedSource } from '../../../workspace/sources.js';
import { BACK, type Back } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import { pagerPrompt } from '../../prompts/pager.js';
import { runTask } from '../../prompts/task.js';
import { askText } from '../../prompts/text.js';
import { diffToLines, type Line } from '../../ui/text-layout.js';
import type { Wizard } from '../../wizard.js';

type Choice = 'add' | 'search' | 'sync' | ListedSource;

export async function sourcesFlow(wizard: Wizard): Promise<void> {
  const { session } = wizard;
  for (;;) {
    const listed = wizard.workspace.sources.map((source) => ({ source, state: stateOf(source) }));
    const choice = await choose<Choice>(session, {
      question: 'Shared libraries',
      items: [
        ...(listed.some(({ state }) => state !== 'synced')
          ? [{ value: 'sync' as const, label: 'Sync', hint: 'fetch what forgent.lock records' }]
          : []),
        ...listed.map(({ source, state }) => ({
          value: source,
          label: source.name,
          hint: `${state}, ${source.address.text}`,
        })),
        { value: 'add', label: 'Add a source', hint: 'a git repository, a site or a ClawHub skill' },
        { value: 'search', label: 'Search ClawHub' },
      ],
    });
    if (choice === BACK) return;
    await session.attempt(() => follow(wizard, choice));
    wizard.reload();
  }
}

/** For a workspace that cannot be used until its sources are here. */
export async function syncFlow(wizard: Wizard): Promise<void> {
  if (await mayConnect(wizard, wizard.workspace.sources)) await carryOut(wizard, planSync);
  wizard.reload();
}

async function follow(wizard: Wizard, choice: Choice): Promise<void> {
  if (choice === 'sync') return syncFlow(wizard);
  if (choice === 'add' || choice === 'search') {
    const typed = await (choice === 'add' ? askAddress(wizard) : pickFromRegistry(wizard));
    return typed === BACK ? undefined : carryOut(wizard, (job) => planAdd(job, typed));
  }
  const action = await choose(wizard.session, {
    question: choice.name,
    intro: [{ text: listedLine(choice), tone: 'dim' }],
    items: [
      { value: planUpdate, label: 'Update', hint: 'read what is new first' },
      { value: planRemove, label: 'Remove' },
    ],
  });
  if (action === BACK || (action === planUpdate && !(await mayConnect(wizard, [choice])))) return;
  await carryOut(wizard, (job) => action(job, [choice.name]), action === planRemove ? choice : undefined);
}

function askAddress({ session }: Wizard): Promise<string | Back> {
  return askText(session, {
    question: 'Where is it?',
    placeholder: 'https://github.com/acme/prompts.git',
    help: 'A git URL, with #REF or #REF:FOLDER if you like, the address of a site, or clawhub:SLUG. You read its text before anything changes.',
    check(text) {
      const address = attempt(() => parseAddress(text));
      return address instanceof UserError ? address.message : undefined;
    },
  });
}

async function pickFromRegistry(wizard: Wizard): Promise<string | Back> {
  const { session } = wizard;
  const words = await askText(session, {
    question: 'Search ClawHub for:',
    check: (text) => (text.trim() ? undefined : 'Type a word.'),
  });
  const hits = words === BACK ? BACK : await connect(wizard, (job) => searchRegistry(words, job));
  if (hits === BACK) return BACK;
  if (hits.length === 0) throw new UserError('The registry has nothing for those words.');
  return choose(session, {
    question: 'Which skill would you like to read?',
    items: hits.map(({ id, title }) => ({ value: id, label: title, hint: id })),
    detail: (id) => hits.find((hit) => hit.id === id)?.description ?? '',
  });
}

async function mayConnect({ session }: Wizard, sources: readonly ListedSource[]): Promise<boolean> {
  const lines = sources.filter(({ folder }) => !folder).map((source) => ({ text: listedLine(source) }));
  if (lines.length === 0) return true;
  const sections = [{ title: 'forgent.yaml lists sources that have not been fetched here', lines }];
  const actions = [{ key: 'y', label: 'connect and fetch' }];
  return (await session.ask(pagerPrompt({ question: 'Fetch these sources?', sections, actions }))) === 'y';
}

function connect<T>(
  { session, workspace, options, modelFlags }: Wizard,
  work: (job: SourceJob) => Promise<T>,
): Promise<T | Back> {
  const job = { root: workspace.root, env: options.env, offline: modelFlags.offline };
  // `mayConnect` has asked already, since no question can be put while a task is on screen.
  return runTask(session, 'Working', ({ signal, onNotice }) =>
    work({ ...job, signal, note: onNotice, async confirm() {} }),
  );
}

async function carryOut(
  wizard: Wizard,
  make: (job: SourceJob) => Promise<SourcesPlan>,
  removed?: ListedSource,
): Promise<void> {
  const plan = await connect(wizard, make);
  if (plan === BACK) return;
  const summary = removed ? [`Remove ${listedLine(removed)}`] : plan.sources.map(changeLine);
  const isNews = removed || plan.sources.some(({ isRestored }) => !isRestored);
  if (isNews && !(await review(wizard, plan, summary))) return;
  const { backups } = await applySources(plan);
  const kept = backups.map((path) => `What was there is kept in ${path}.`);
  const rebuild = plan.frameworks.length > 0 ? ['Build the frameworks that it reaches again.'] : [];
  const done = removed
    ? `Removed ${removed.name}.`
    : `${isNews ? 'Saved' : 'Synced, as locked'}: ${plan.sources.map(({ arrival }) => arrival.name).join(', ')}.`;
  wizard.session.tell([done, ...kept, ...rebuild].join(' '));
}

async function review({ session }: Wizard, plan: SourcesPlan, summary: readonly string[]): Promise<boolean> {
  const warnings = plan.sources.flatMap((source) => source.warnings).map((text): Line => ({ text, tone: 'warning' }));
  const texts = plan.sources.flatMap((source) =>
    source.files.map((file) => ({ title: fileHeading(source, file), lines: diffToLines(file.diff) })),
  );
  const lines = [...[...summary, ...reachLines(plan)].map((text) => ({ text })), ...warnings];
  const action =
    suspicionsOf(plan).length > 0 ? { key: 'f', label: 'take it, although flagged' } : { key: 'y', label: 'go ahead' };
  const sections = [{ title: 'What changes', lines }, ...texts];
  return (await session.ask(pagerPrompt({ question: 'Go ahead?', sections, actions: [action] }))) === action.key;
}
