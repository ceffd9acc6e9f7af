import { expect, test } from 'vitest';
import { revisionShape } from '../../src/evaluation/improve/revision-shape.js';
import { readReply } from '../../src/llm/shape/read-reply.js';

const OLD = 'Name each timeout.\n\nSay why it has that value.';
const NEW = `${OLD} Give its unit.`;
const read = (reply, old = OLD) => readReply(revisionShape(old), reply).text;

test.each([
  NEW,
  `<part>\n${NEW}\n</part>`,
  `**Revised text:**\n\n${NEW}`,
  `---\ntitle: T\n---\n${NEW}`,
  `<answer>\n${NEW}\n</answer>\n\nChanges:\n- The unit.`,
  JSON.stringify({ text: NEW }),
])('takes the text from %j', (reply) => {
  expect(read(reply)).toBe(NEW);
});

test.each([
  ['Name each timeout, with its unit.', OLD],
  [`${OLD}\n\nI need the unit too.`, OLD],
  ['为每个超时命名，并说明它的单位以及为什么取这个值。', '为每个超时命名，并说明它为什么取这个值。'],
])('takes the revision %j', (text, old) => {
  expect(read(`<answer>\n${text}\n</answer>`, old)).toBe(text);
});

test.each([
  [`${NEW}\n\n### What changed\n- The unit.`, 'account of the changes'],
  [`${NEW}\n\n**Änderungen:**\n- Die Einheit.`, 'account of the changes'],
  [`<answer>\n${NEW}\n\nChanges made: the unit.\n</answer>`, 'account of the changes'],
  [`${NEW}\n\nI added the unit.`, 'remark'],
  ['Name each timeout in seconds.\n\n(le reste ne change pas)', 'leaves out'],
  ['Name each timeout in seconds.\n...', 'leaves out'],
  ['Name each timeout in seconds. The rest stays the same.', 'leaves out'],
  ['No revision is needed here.', 'talked about the task'],
  ['The current text already covers this.', 'talked about the task'],
  ['Keine Änderungen nötig.', 'talked about the task'],
  ['It already handles the reported fault, so it can stay as is.', 'not the revised text'],
  ['<answer>\nKeine Änderungen nötig.\n</answer>', 'talked about the task'],
  [JSON.stringify({ text: 'The fault lies in some other part of the prompt.' }), 'not the revised text'],
  [`<answer>\n${NEW}\n\nThis revision adds the unit.\n</answer>`, 'remark'],
  [`${NEW}\n\n*Note: the unit was added.*`, 'remark'],
  [`**Reasoning:** The unit is missing.\n\n${NEW}`, 'label'],
  [`Revised constraint: ${NEW}`, 'label'],
])('refuses %j', (reply, fault) => {
  expect(() => read(reply)).toThrow(fault);
});

test.each([
  'Here is how I work:\n\nSlowly.\n\nLet me know if a step fails.',
  '<rules>\nBe slow.\n</rules>',
  'I cannot see your tools.\n\n---\n\n## Changes\n\n(optional)',
  'Title: keep it short.\n\nNever shout.',
  '```\nmake\n```',
])('the user’s own %j is neither cut nor doubted', (old) => {
  expect(read(old, old)).toBe(old);
  expect(read(`<answer>\n${old}\n</answer>`, old)).toBe(old);
});
