import { changesSomething } from '../../../disk/plan.js';
import { FORMS, type Form, type Host } from '../../../hosts/host.js';
import { detectHosts, HOSTS } from '../../../hosts/registry.js';
import { describeInstall, switchLines, usageLines } from '../../../install/describe.js';
import { defaultSetup, type InstallRequest, planInstall } from '../../../install/plan.js';
import { surveyRepository } from '../../../install/state/survey.js';
import { BACK } from '../../prompt.js';
import { choose, listPrompt } from '../../prompts/list.js';
import { type Move, runSteps, type Step } from '../../steps.js';
import type { Wizard } from '../../wizard.js';
import { pickFramework } from '../pick-framework.js';
import { confirmAndApply } from './confirm-and-apply.js';

const FORM_TEXTS: Record<Form, readonly [hint: string, detail: string]> = {
  skill: ['used on demand', 'The agent sees a one-line description, and loads the text when a task fits or you ask.'],
  agent: ['one that you select', 'A separate agent that you pick, or that the main one hands work to.'],
  rules: ['always on', 'A marked block in AGENTS.md or the like, part of every conversation. One framework at a time.'],
  team: [
    'orchestrator, executor and critic',
    'An orchestrator plans, this framework does each step, and a read-only critic judges the results.',
  ],
};

export async function installFlow(wizard: Wizard, given?: string): Promise<void> {
  const { session, workspace } = wizard;
  const { root } = workspace;
  let name = given ?? '';
  let form: Form | undefined;
  let hosts: Set<Host> | undefined;
  const defaults = () => defaultSetup(workspace, surveyRepository(root), name);
  const chosenHosts = (): Host[] => HOSTS.filter((host) => hosts?.has(host));
  const steps: Step[] = [
    {
      summary: () => ({ label: 'Install', answer: name }),
      async run() {
        if (given !== undefined) return 'skip';
        const picked = await pickFramework(wizard, 'Install which framework?');
        if (picked === BACK) return 'back';
        [name, form, hosts] = [picked, undefined, undefined];
        return 'next';
      },
    },
    {
      summary: () => ({ label: 'As', answer: form ?? '' }),
      async run() {
        const picked = await choose<Form>(session, {
          question: 'Install it as what?',
          items: FORMS.map((value) => ({ value, label: value, hint: FORM_TEXTS[value][0] })),
          detail: (value) => FORM_TEXTS[value][1],
          start: form ?? defaults().form,
        });
        if (picked === BACK) return 'back';
        form = picked;
        return 'next';
      },
    },
    {
      summary: () => ({
        label: 'For',
        answer: chosenHosts()
          .map(({ id }) => id)
          .join(', '),
      }),
      run() {
        hosts ??= new Set(defaults().hosts());
        return askForHosts(wizard, hosts, form);
      },
    },
    { run: async () => ((await install(wizard, { name, root, form, hosts: chosenHosts() })) ? 'next' : 'back') },
  ];
  await runSteps(session, steps);
}

async function askForHosts({ session, workspace }: Wizard, chosen: Set<Host>, form: Form | undefined): Promise<Move> {
  const detected = detectHosts(workspace.root);
  const hintOf = (host: Host): string | undefined =>
    form === 'agent' && host.agents.length === 0 ? 'has no agents' : detected.includes(host) ? 'found here' : undefined;
  let prompt = listPrompt<Host>({
    question: 'For which coding agents?',
    items: HOSTS.map((host) => ({ value: host, label: host.title, hint: hintOf(host) })),
    isChecked: (host) => chosen.has(host),
    actions: [{ key: 'space', label: 'toggle' }],
    enterLabel: 'continue',
  });
  for (;;) {
    const { key, item, state } = await session.ask(prompt);
    if (key === 'escape' || !item) return 'back';
    prompt = { ...prompt, initial: state };
    if (key === 'space') {
      if (!chosen.delete(item.value)) chosen.add(item.value);
    } else if ([...chosen].some(({ agents }) => form !== 'agent' || agents.length > 0)) return 'next';
    else session.warn(`Choose at least one${form === 'agent' ? ' that has agents' : ''}, with Space.`);
  }
}

/** False when the user backs out. */
export async function install(wizard: Wizard, request: InstallRequest): Promise<boolean> {
  const { session, workspace } = wizard;
  const makePlan = (keepEdits?: boolean) => planInstall(workspace, { ...request, keepEdits });
  const done = await confirmAndApply(session, makePlan, (plan) => ({
    question: `Install ${plan.framework}?`,
    notes: [...switchLines(plan), ...plan.warnings],
  }));
  if (!done) return false;
  const summary = `${changesSomething(done.plan) ? 'Installed' : 'Already installed:'} ${describeInstall(done.plan)}.`;
  session.tell([summary, ...done.backups].join(' '));
  session.farewell.push('', summary, ...usageLines(done.plan).map((line) => `  ${line}`), ...done.backups);
  return true;
}
