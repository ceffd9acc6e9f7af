import type { MenuEntry } from './wizard.js';

// Each entry imports its flow when it is chosen, which keeps the first frame quick.
const ENTRIES: readonly MenuEntry[] = [
  {
    label: 'Install into a coding agent',
    hint: 'as a skill, an agent, rules or a team',
    group: 'In your coding agents',
    places: ['menu', 'last screen'],
    run: async (wizard, framework) => (await import('./flows/install/install-flow.js')).installFlow(wizard, framework),
  },
  {
    label: 'See what is installed',
    hint: 'upgrade or uninstall it',
    group: 'In your coding agents',
    places: ['menu'],
    run: async (wizard) => (await import('./flows/install/status-flow.js')).statusFlow(wizard),
  },
  {
    label: 'Review lessons',
    hint: 'accept or reject what agents have learned',
    group: 'In your coding agents',
    places: ['menu'],
    run: async (wizard) => (await import('./flows/memory/review-flow.js')).reviewFlow(wizard),
  },
  {
    label: 'Check health',
    hint: 'what each one costs, lacks and has shown',
    group: 'In your coding agents',
    places: ['menu'],
    run: async (wizard) => (await import('./flows/memory/health-flow.js')).healthFlow(wizard),
  },
  {
    label: 'Measure on your tasks',
    hint: 'whether a framework helps, and which part',
    group: 'Find out what helps',
    places: ['menu'],
    run: async (wizard) => (await import('./flows/evaluate/measure/measure-flow.js')).measureFlow(wizard),
  },
  {
    label: 'Run a blind trial',
    hint: 'two frameworks on one task',
    group: 'Find out what helps',
    places: ['menu'],
    run: async (wizard) => (await import('./flows/evaluate/trial-flow.js')).trialFlow(wizard),
  },
  {
    label: 'Score a conversation',
    hint: 'five figures on how it went',
    group: 'Find out what helps',
    places: ['menu', 'last screen'],
    run: async (wizard, framework) =>
      void (await (await import('./flows/evaluate/score-flow.js')).scoreFlow(wizard, framework)),
  },
  {
    label: 'See which is better',
    hint: 'the report on two frameworks',
    group: 'Find out what helps',
    places: ['menu'],
    run: async (wizard) => (await import('./flows/evaluate/report-flow.js')).reportFlow(wizard),
  },
  {
    label: 'Browse the library',
    hint: 'read, edit and clone components',
    group: 'Library and set-up',
    places: ['menu'],
    run: async (wizard) => (await import('./flows/library/browser.js')).browseLibrary(wizard),
  },
  {
    label: 'Shared libraries',
    hint: 'from git, a site or ClawHub',
    group: 'Library and set-up',
    places: ['menu'],
    run: async (wizard) => (await import('./flows/library/sources.js')).sourcesFlow(wizard),
  },
  {
    label: 'Save as a new goal',
    hint: "add a framework's components to the goal map",
    group: 'Library and set-up',
    places: ['menu', 'last screen'],
    run: async (wizard, framework) => (await import('./flows/library/save-goal.js')).saveAsGoal(wizard, framework),
  },
  {
    label: 'Set up the model',
    hint: 'for generating, tailoring and trials',
    group: 'Library and set-up',
    places: ['menu'],
    run: async (wizard) => (await import('./flows/model-setup.js')).setUpModel(wizard),
  },
];

export const MENU_ENTRIES = ENTRIES.filter(({ places }) => places?.includes('menu'));
export const LAST_SCREEN_ENTRIES = ENTRIES.filter(({ places }) => places?.includes('last screen'));
