import { expect, test } from 'vitest';
import { compose } from '../../src/framework/compose/compose.js';
import { systemPrompt } from '../../src/framework/compose/system-prompt.js';
import { openWorkspace, packageRoot } from '../../src/workspace/workspace.js';

const { documents } = compose(openWorkspace(packageRoot()), 'x', { goal: '2' });

test('the standing text has no acknowledgement, recall line or slot', () => {
  const text = systemPrompt(documents);
  expect(text).not.toMatch(/acknowledgement|Remember that you|INSERT|Symptom:|\n{3}/);
  expect(text.match(/^## .*/gm)).toEqual([
    '## Who you are',
    '## How we will work',
    '## Protocol: Root-cause drill-down',
    '## Constraints',
    '## Done when',
    '## Your first move',
  ]);
});

test("the user's additions to the chat-only sections stay", () => {
  const text = systemPrompt({
    persona: `${documents.persona}\nMy note.\n`,
    template: documents.template.replace('**Expected behaviour:** [fill in]', '**Expected behaviour:** see SPEC.md'),
  });
  expect(text).toContain('## Notes\n\nMy note.\n');
  expect(text).toContain('## The request\n\n**Expected behaviour:** see SPEC.md\n\n## Your first move');
});

test('a formatter that wrapped the lines leaves no fragment behind', () => {
  const wrap = (text) => text.replace(/^(?!#).*/gm, (line) => line.replace(/(.{30,}?) /g, '$1\n'));
  const text = systemPrompt({ persona: wrap(documents.persona), template: wrap(documents.template) });
  expect(text.replace(/\s+/g, ' ')).toBe(systemPrompt(documents).replace(/\s+/g, ' '));
});
