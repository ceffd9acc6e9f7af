import { expect, test } from 'vitest';
import { agentInstructions } from '../../src/framework/compose/agent-instructions.js';
import { compose } from '../../src/framework/compose/compose.js';
import { systemPrompt } from '../../src/framework/compose/system-prompt.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { component, folder } from '../support/folder.js';

const PROTOCOLS = {
  'components-library/protocols/own.txt': component({ opening: 'My opening.' }, 'My steps.'),
  'components-library/protocols/slow.txt': component({ pace: 'Guided', opening: 'Ask me first.' }, 'Slow steps.'),
};
const composed = (recipe) => compose(openWorkspace(folder(PROTOCOLS).root), 'x', { goal: '2', ...recipe });
const paces = ({ documents }) => systemPrompt(documents).match(/(?<=\*\*Pace: )\w+/g) ?? [];
const firstMove = ({ documents }) => documents.template.split('## Your first move\n\n')[1].trim();

test.each([
  [{}, ['direct'], /^Give the cause and the fix/],
  [{ pace: 'guided' }, ['guided'], /^Give me your leading hypothesis/],
  [{ protocol: ['own'] }, [], /^My opening/],
  [{ protocol: ['own'], pace: 'direct' }, ['direct'], /^My opening/],
  [{ protocol: ['slow', 'code_review_pass'] }, ['guided'], /^Ask me first/],
])('%j has the paces %j', (recipe, expected, opening) => {
  const composition = composed(recipe);
  expect([paces(composition), composition.warnings]).toEqual([expected, []]);
  expect(firstMove(composition)).toMatch(opening);
});

test('a part that suits one pace only is named, and its opening is not used at the other', () => {
  const composition = composed({ protocol: ['slow'], persona: ['socratic_inquisitor'], pace: 'direct' });
  expect(composition.warnings).toEqual([
    expect.stringMatching(/^personas\/socratic_inquisitor makes sense only at the guided pace/),
    expect.stringMatching(/^protocols\/slow makes sense only at the guided pace/),
  ]);
  expect(firstMove(composition)).not.toContain('Ask me first');
});

test('an agent is told to use its tools, in a way that fits the pace', () => {
  const text = (recipe) => agentInstructions(composed(recipe).documents);
  expect(text({})).toMatch(
    /For this kind of task you are.*do the work yourself.*project's checks[^\n]*\n\n## Protocol/s,
  );
  expect(text({})).not.toMatch(/every task|each task|this conversation/);
  expect(text({ protocol: ['own'] })).toContain('do the work yourself');
  expect(text({ pace: 'guided' })).toMatch(/leave to me the steps/);
  expect(text({ pace: 'guided' })).not.toContain('without waiting');
});

test('documents without our frame reach an agent as they are', () => {
  const documents = { persona: '# Mine\n\n## How we will work\n\nQuietly.\n', template: 'Go.\n' };
  expect(agentInstructions(documents)).toBe(systemPrompt(documents));
});
