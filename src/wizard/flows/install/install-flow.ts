import { changesSomething } from '../../../disk/plan.js';
import { frameworkNames } from '../../../framework/build/stored-framework.js';
import { FORMS, type Form, type Host } from '../../../hosts/host.js';
import { hostsWithIds } from '../../../hosts/registry.js';
import { detectHosts, projectSite, type Site } from '../../../hosts/site.js';
import { describeInstall, describePlace, switchLines, usageLines } from '../../../install/describe.js';
import { lackOf } from '../../../install/forms/draft-install.js';
import { defaultSetup, type InstallRequest, planInstall } from '../../../install/plan.js';
import { sameName, surveySite } from '../../../install/state/survey.js';
import { BACK } from '../../prompt.js';
import { choose, listPrompt } from '../../prompts/list.js';
import { type Move, runSteps, type Step } from '../../steps.js';
import type { Wizard } from '../../wizard.js';
import { pickFramework } from '../pick-framework.js';
import { confirmAndApply } from './confirm-and-apply.js';
import { pickCritics } from './pick-critics.js';
import { describeSites, pickSites } from './pick-sites.js';

const FORM_TEXTS: Record<Form, readonly [hint: string, detail: string]> = {
  skill: ['used on demand', 'The agent sees a one-line description, and loads the text when a task fits or you ask.'],
  agent: ['one that you select', 'A separate agent that you pick, or that the main one hands work to.'],
  rules: [
    'always on',
    'A rule file, or a marked block in AGENTS.md or the like, part of every conversation. One framework at a time.',
  ],
  team: [
    'orchestrator, executor and critic',
    'An orchestrator plans, this framework does each step, and a read-only critic judges the results.',
  ],
};

interface Audience {
  sites: readonly Site[];
  /** Their ids; undefined until the user has seen the list. */
  hosts?: Set<string> | undefined;
}

export async function installFlow(wizard: Wizard, given?: string): Promise<void> {
  const { session, workspace } = wizard;
  let name = given ?? '';
  let form: Form | undefined;
  let critics: Set<string> | undefined;
  const here = projectSite(workspace.root);
  const audience: Audience = { sites: [here] };
  const chosenHosts = (): Host[] => hostsWithIds([...(audience.hosts ?? [])]);
  const steps: Step[] = [
    {
      summary: () => ({ label: 'Install', answer: name }),
      async run() {
        if (given !== undefined) return 'skip';
        const picked = await pickFramework(wizard, 'Install which framework?');
        if (picked === BACK) return 'back';
        [name, form, critics, audience.hosts] = [picked, undefined, undefined, undefined];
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
          start: form ?? defaultSetup(workspace, surveySite(here), name).form,
        });
        if (picked === BACK) return 'back';
        form = picked;
        return 'next';
      },
    },
    {
      summary: () =>
        form === 'team' && critics?.size ? { label: 'Critics', answer: [...critics].join(', ') } : undefined,
      async run() {
        const others = frameworkNames(workspace).filter((other) => !sameName(other, name));
        if (form !== 'team') return 'skip';
        const earlier = defaultSetup(workspace, surveySite(here), name).critics;
        critics ??= new Set(others.filter((other) => earlier.some((one) => sameName(one, other))));
        return others.length > 0 ? pickCritics(wizard, others, critics) : 'skip';
      },
    },
    {
      summary: () => ({
        label: 'For',
        answer: chosenHosts()
          .map(({ id }) => id)
          .join(', '),
      }),
      run: () => askForHosts(wizard, name, form, audience),
    },
    {
      async run() {
        for (const site of audience.sites) {
          if (
            !(await install(wizard, {
              name,
              site,
              form,
              hosts: chosenHosts(),
              critics: form === 'team' ? [...(critics ?? [])] : [],
            }))
          )
            return 'back';
        }
        return 'next';
      },
    },
  ];
  await runSteps(session, steps);
}

async function askForHosts(wizard: Wizard, name: string, form: Form | undefined, audience: Audience): Promise<Move> {
  const { session, workspace } = wizard;
  const { sites } = audience;
  const usual = (site: Site): Host[] => defaultSetup(workspace, surveySite(site), name).hosts();
  audience.hosts ??= new Set(sites.flatMap(usual).map(({ id }) => id));
  const chosen = audience.hosts;
  const hosts = sites[0]?.hosts ?? [];
  const detected = sites.flatMap(detectHosts);
  let prompt = listPrompt<Host>({
    question: 'For which coding agents?',
    intro: [{ text: `In ${describeSites(wizard, sites)}`, tone: 'dim' }],
    items: hosts.map((host) => ({
      value: host,
      label: host.title,
      hint: lackOf(host, form) ?? (detected.includes(host) ? 'found here' : undefined),
    })),
    isChecked: ({ id }) => chosen.has(id),
    actions: [
      { key: 'space', label: 'toggle' },
      { key: 'w', label: 'change where' },
    ],
    enterLabel: 'continue',
  });
  for (;;) {
    const { key, item, state } = await session.ask(prompt);
    if (key === 'escape' || !item) return 'back';
    prompt = { ...prompt, initial: state };
    if (key === 'w') {
      const picked = await pickSites(wizard);
      if (picked !== BACK) Object.assign(audience, { sites: picked, hosts: undefined });
      return askForHosts(wizard, name, form, audience);
    }
    if (key === 'space') {
      if (!chosen.delete(item.value.id)) chosen.add(item.value.id);
    } else if (hosts.some((host) => chosen.has(host.id) && !lackOf(host, form))) return 'next';
    else session.warn(`Choose at least one${chosen.size > 0 ? ' that can take this form' : ''}, with Space.`);
  }
}

/** False when the user backs out. */
export async function install(wizard: Wizard, request: InstallRequest): Promise<boolean> {
  const { session, workspace } = wizard;
  const makePlan = (keepEdits?: boolean) => planInstall(workspace, { ...request, keepEdits });
  const done = await confirmAndApply(session, makePlan, (plan) => ({
    question: `Install ${plan.framework}${describePlace(plan)}?`,
    notes: [...switchLines(plan), ...plan.warnings],
  }));
  if (!done) return false;
  const summary = `${changesSomething(done.plan) ? 'Installed' : 'Already installed:'} ${describeInstall(done.plan)}.`;
  session.tell([summary, ...done.backups].join(' '));
  session.farewell.push('', summary, ...usageLines(done.plan).map((line) => `  ${line}`), ...done.backups);
  return true;
}
