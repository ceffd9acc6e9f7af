export const ABOUT = `Our bakery's oven scheduler keeps crashing with a stack trace. Never touch billing/rates.py.

# What I know

I know Python well, and want to learn asyncio over a few weeks.`;

/** A model's reply to `ABOUT`, with one unknown id of each kind. */
export const NEED_REPLY = {
  title: 'The Oven Partner',
  opening: 'I run the software of a bakery.',
  role: 'You know schedulers.',
  voice: 'Which oven went cold first?',
  rules: ['**Billing is frozen.** Never edit `billing/rates.py`.', '**Whole functions.** Print each one whole.'],
  level: 'Take Python as known.',
  pitfalls: ['**Lost tasks.** A task that nobody awaits hides its error.'],
  modes: [
    {
      name: 'Debug',
      when: 'something crashes',
      pace: 'direct',
      protocol: 'protocols/root_cause_analysis_drilldown',
      steps: ['Check the clock.'],
      opening: 'Name the cause.',
      done: ['It runs.'],
    },
    {
      name: 'Learn',
      when: 'I ask for a lesson',
      pace: 'guided',
      protocol: 'made_up_protocol',
      steps: ['Set one exercise.'],
      opening: 'Ask what I expect.',
    },
  ],
  slots: [{ label: 'Oven', hint: 'its [number]' }],
  syllabus: [{ title: 'Tasks', aim: 'Start one.', exercise: 'Heat two ovens.', questions: ['Which ends first?'] }],
  persona: ['made_up_persona', 'precise_partner'],
  constraints: ['no_weakened_tests', '../made_up', 'personas/critic'],
};
