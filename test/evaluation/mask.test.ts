import fc from 'fast-check';
import { expect, test } from 'vitest';
import { requirePair } from '../../src/evaluation/scorecards/variant.js';
import { blindInstructions } from '../../src/evaluation/trials/blind-instructions.js';
import { maskDocuments } from '../../src/evaluation/trials/mask.js';
import { compose } from '../../src/framework/compose/compose.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { folder } from '../support/folder.js';
import { build } from './support.js';

const NONE = { subject: { name: 'none' }, titles: [] };
const mask = (name, titles, persona) =>
  maskDocuments({ subject: { name }, titles, documents: { persona, template: '' } }, NONE).persona;

test.each([
  ['a', [], 'You are a reviewer. Take a look at `a`, a framework.'],
  ['review', ['Review'], 'Review the code, then review it again.\n\n## Review\n\n- **Review** each line.'],
  ['x', ['Code review'], 'Code review is slow; none is slower.'],
  ['bug-hunt', [], 'A debug-hunter goes on a bug-hunt-day.'],
  ['shop-api', [], 'Run make shop-api, or cd to shop-api. Then systemctl restart shop-api.'],
  ['shop-api', [], 'See services/shop-api, shop-api.yaml, @acme/shop-api and https://shop-api.example.com.'],
  ['shop-api', [], 'Start `shop-api`. We are the owners of shop-api. Log in as shop-api@host.'],
  ['shop_api', [], 'Set SHOP_API=1, or use $SHOP_API.\n\n    docker run shop_api'],
  ['c', ['Shop Front'], 'Open apps/Shop Front/main.swift or ``say "Shop Front"``.\n\n```\nopen -a Shop Front\n```'],
])('the name %s and the titles %j leave ordinary words alone', (name, titles, text) => {
  expect(mask(name, titles, text)).toBe(text);
});

test.each([
  ['review', ['Review'], 'You are **Review**. Say "Ready as Review."', /Review/],
  ['a', [], 'Framework: a', /: a$/],
  ['./prompts/bug-hunt', [], 'Notes on bug-hunt.', /bug-hunt/],
  ['c', [], '# Persona: The Network Mentor\n\nThe Network Mentor waits. Be a good Network Mentor.', /Mentor/],
  ['c', [], 'You are "Packet Sage", and Packet Sage is calm.', /Sage/],
  ['c', ['Network Mentor'], 'As the NETWORK MENTOR, teach.', /MENTOR/],
  ['c', ['Network Mentor'], '- Answer as the Network\n  Mentor would.', /Network|Mentor/],
  ['c', ['Señor Ñandú (v2+)'], 'Ask Señor Ñandú (v2+) now.', /Ñandú/],
])('the name %s and the titles %j are masked in %j', (name, titles, text, leak) => {
  expect(mask(name, titles, text)).not.toMatch(leak);
});

test('no built-in goal keeps its title, or the title of a part', async () => {
  const place = folder();
  for (const goal of openWorkspace(place.root).goalMap().goals) {
    await build(place, `goal-${goal.number}`, { goal: goal.id });
    const opened = openWorkspace(place.root);
    const text = blindInstructions(...requirePair(opened, `goal-${goal.number}`, 'none'));
    const { title, passages } = compose(opened, 'x', { goal: goal.id });
    expect(text).not.toContain(title);
    for (const part of passages.filter(({ kind }) => kind !== 'domains'))
      for (const form of [`**${part.title}**`, ` ${part.title}\n`]) expect(text).not.toContain(form);
  }
});

test('any name and any text can be masked, line for line', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aB -_*"#([\\|$.é', 'You are ', 'The ', '\n', '```') });
  fc.assert(
    fc.property(text, text, text, (name, title, persona) => {
      const [one, other] = [name, title].map((line) => line.replaceAll('\n', ''));
      expect(mask(one, [other], persona).split('\n')).toHaveLength(persona.split('\n').length);
    }),
  );
});
