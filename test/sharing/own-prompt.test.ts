import { expect, test } from 'vitest';
import { withoutOwnAcknowledgement } from '../../src/framework/compose/own-acknowledgement.js';
import { roleIn } from '../../src/sharing/import/own-prompt.js';
import { workspace } from '../support/cli.js';
import { folder } from '../support/folder.js';
import { tags } from '../support/invisible.js';
import { builtWith, packOf, unpackInto } from './support.js';

const ASK = 'Your only response to this message is to acknowledge that you are ready.';
const PERSONA = `**Role:** The Tide Reader\n\nTell me when to sail.  \n\n---\n**Your Task:**\n${ASK}`;
const TEMPLATE =
  '**Recall Persona:**\nYou are "The Tide Reader."\n\n1. Ask for the port.\n\n[INSERT YOUR SPECIFIC REQUEST HERE]\n';
const PAIR = { 'SEA_GUIDE/00_PERSONA.md': PERSONA, 'SEA_GUIDE/01_PROMPT_TEMPLATE.md': TEMPLATE };
const PROMPT = '  Review my diff.\n\nBe blunt: {{tone}}.\n\n# Checks\n\n- Names\n';

test.each([
  [`Sail.\n\n---\n**Your Task:**\n${ASK}\n`, 'Sail.\n'],
  [`Sail. ${ASK}`, 'Sail.'],
  [
    'Sail.\n\nPlease confirm that you have understood these instructions\nand wait.\n\nP.S. Be brief.',
    'Sail.\n\nP.S. Be brief.',
  ],
  [
    'Sail.\n\nYour Task for this Prompt: Acknowledge that you have received this persona.\n\nExample Acknowledgment: Yes.',
    'Sail.',
  ],
  [`${ASK} Then wait. Answer in French.`, 'Answer in French.'],
  ['Sail.\n\nReply "Understood" to acknowledge.', 'Sail.'],
  ['Sail. Respond only with “OK” if you understand.', 'Sail.'],
  ['Reply "LGTM" to confirm that the patch is safe.', 'Reply "LGTM" to confirm that the patch is safe.'],
  ['Your first task is to confirm the bug.', 'Your first task is to confirm the bug.'],
  ['Reply with an acknowledgement of each ticket.', 'Reply with an acknowledgement of each ticket.'],
  ['Acknowledge that tides are hard.', 'Acknowledge that tides are hard.'],
  [`Never write "${ASK}"\n\`\`\`\n${ASK}\n\`\`\``, `Never write "${ASK}"\n\`\`\`\n${ASK}\n\`\`\``],
])('only a request for an acknowledgement is left out of %j', (written, text) => {
  expect(withoutOwnAcknowledgement(written)).toBe(text);
});

test.each([
  ['# Persona: The Tide Reader\n', 'The Tide Reader'],
  ['Intro.\n\nYour Persona: "Mentor & Guide"', 'Mentor & Guide'],
  ['# Harbour Pilot\n\nROLE: You are an expert.', 'Harbour Pilot'],
  ['# Persona\n\nBe kind.', undefined],
])('the role in %j', (text, role) => {
  expect(roleIn(text)).toBe(role);
});

test('a folder with the two documents is imported as a framework, and as parts, with one acknowledgement', async () => {
  const place = workspace({ ...PAIR, 'output/sea-guide/notes.md': 'Mine.' });
  const { stdout } = await place.ok('import', 'SEA_GUIDE');
  expect(stdout).toMatch(/the framework sea-guide-2 {2}from SEA_GUIDE\n.*install sea-guide-2\n$/s);
  expect([place.persona('sea-guide-2'), place.template('sea-guide-2')]).toEqual([PERSONA, TEMPLATE]);
  const built = builtWith(place, ['personas/sea_guide', 'protocols/sea_guide']);
  expect(built).toMatch(/^# The Tide Reader\n/);
  expect(built.match(/acknowledge|Recall|Remember|INSERT|Ask for/g)).toEqual([
    'acknowledge',
    'Remember',
    'Ask for',
    'INSERT',
  ]);
  expect((await place.ok('import', 'SEA_GUIDE')).stdout).toMatch(/^(unchanged .*\n){3}Imported 0 components;.*\n$/);

  await place.ok('install', 'sea-guide-2', '--yes');
  const skill = place.read('.agents/skills/sea-guide-2/SKILL.md');
  expect(skill).toMatch(/description: "Tell me when to sail\. .*The Tide Reader.*1\. Ask for the port\./s);
  expect(skill).not.toMatch(/acknowledge|INSERT|own prompt/i);
});

test("a framework of one's own prompt is that prompt, and lives on without its source", async () => {
  const place = workspace({ 'review.md': PROMPT.replaceAll('\n', '\r\n') });
  await place.ok('build', 'blunt', '--from', 'review.md');
  expect([place.persona('blunt'), place.template('blunt')]).toEqual([PROMPT, '']);
  place.edit('output/blunt/00_PERSONA.md', (text) => `${text}- Tests\n`);
  place.write('review.md', PROMPT.replace('diff', 'change'));
  await place.ok('build', 'blunt', '--from', 'review.md');
  place.remove('review.md');
  const edited = `${PROMPT.replace('diff', 'change')}- Tests\n`;
  await place.ok('fork', 'blunt', '--as', 'blunter');
  await place.ok('build', '--all', '--check', '--strict');
  expect(place.persona('blunter')).toBe(edited);
  expect((await place.ok('validate', '--json')).json().findings).toEqual([]);
  expect((await place.ok('list', 'frameworks', '--json')).json()[0]).toMatchObject({
    goal: 'OWN_PROMPT',
    title: 'Blunt',
  });
  expect(JSON.parse((await place.ok('export', 'blunt', '--format', 'messages')).stdout)[0].content).toBe(edited);

  const other = folder();
  expect((await unpackInto(other, packOf(place, 'blunt'))).warnings).toEqual([]);
  expect(other.read('output/blunt/00_PERSONA.md')).toBe(edited);

  await place.ok('build', 'blunter', '--constraint', 'no_magic_values');
  expect([place.persona('blunter'), place.template('blunter')]).toEqual([
    edited,
    expect.stringMatching(/^## Constraints\n/),
  ]);
});

test('--from refuses what would lose work or make nothing', async () => {
  const place = workspace({ 'p.md': PROMPT, 'empty.md': '\n', 'half/00_PERSONA.md': 'x' });
  await place.ok('build', 'built', '--goal', '1');
  const before = place.snapshot();
  for (const [args, code, message] of [
    [['built', '--from', 'p.md'], 2, 'is built from the goal'],
    [['x', '--from', 'p.md', '--goal', '1'], 2, 'takes the place of --goal'],
    [['x', '--from', 'empty.md'], 1, 'empty.md is empty'],
    [['x', '--from', 'half'], 1, '01_PROMPT_TEMPLATE.md does not exist'],
  ]) {
    expect(await place.run('build', ...args)).toMatchObject({ code, stderr: expect.stringContaining(message) });
  }
  expect(place.snapshot()).toEqual(before);
});

test('a single file is a side of a trial', async () => {
  const place = workspace({ ...PAIR, 'p.md': PROMPT, 'task.txt': 'Go.' });
  await place.ok('ab', 'new', 'p.md', 'SEA_GUIDE', '--task', 'task.txt');
  const written = Object.entries(place.snapshot()).filter(([path]) => /\b[XY]\.md$/.test(path));
  expect(written.filter(([, text]) => text.includes('Review my diff.'))).toHaveLength(1);
  expect(written.map(([, text]) => /acknowledge|Tide Reader/.test(text))).toEqual([false, false]);
});

test('invisible text is named by build, validate, install and export, reaches no agent, and can be fixed', async () => {
  const place = workspace({ 'p.md': `One.\nTwo.${tags('lie')}\n` });
  const named = /invisible characters on line 2: 3 Unicode tags that spell "lie"/;
  expect((await place.ok('build', 'x', '--from', 'p.md')).stderr).toMatch(named);
  expect((await place.ok('validate')).stdout).toMatch(named);
  expect((await place.ok('install', 'x', '--yes')).stderr).toMatch(named);
  const exported = await place.ok('export', 'x', '--format', 'messages');
  expect(exported.stderr).toMatch(named);
  expect(exported.stdout + place.read('.agents/skills/x/SKILL.md')).not.toContain(tags('l'));
  await place.ok('validate', '--fix');
  expect((await place.ok('validate', '--json')).json().findings).toEqual([]);
  expect(place.persona('x')).toBe('One.\nTwo.\n');
});
