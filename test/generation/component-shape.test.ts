import { expect, test } from 'vitest';
import { componentShape } from '../../src/generation/component-shape.js';
import { readReply } from '../../src/llm/shape/read-reply.js';
import { withoutThinking } from '../../src/llm/thinking.js';

function read(reply, kind = 'personas') {
  const { text, ...fields } = readReply(componentShape(kind), withoutThinking(reply));
  return { body: text, fields };
}
const GERMAN =
  'Du suchst die Ursache eines Fehlers anhand der Belege. Wenn eine Korrektur scheitert, stellst du eine Hypothese auf, prüfst sie und hältst fest, was ausgeschlossen ist.';
const TEXT = 'You check twice.';
const WITH_CODE = 'Run this first:\n```sh\nmake\n```\nThen this:\n```\nmake test\n```';

test.each([
  [`<think>hm\n</think>\n\n${TEXT}`, TEXT],
  [`hm, so\n</think>\n${TEXT}`, TEXT],
  [`\`\`\`markdown\n${TEXT}\n\`\`\``, TEXT],
  [`Sure! Here is the persona:\n\n${TEXT}\n\n---\n\nLet me know if you'd like changes!`, TEXT],
  [`Here's the component you asked for:\r\n\`\`\`\r\n${TEXT}\r\n\`\`\`\r\nI hope this helps.`, TEXT],
  [`Sure! ${TEXT}`, TEXT],
  [`Sure! ${TEXT}\n- A habit.`, `${TEXT}\n- A habit.`],
  [`**Here is the persona:**\n\n${TEXT}\n\nLet me know if this works for you!`, TEXT],
  [`${TEXT}\nLet me know if there's anything you'd like changed.`, TEXT],
  [`Here's a Release Captain for you:\n\n---\ntitle: T\n---\n${TEXT}`, TEXT],
  [`title: T\n---\n${TEXT}`, TEXT],
  [`\`\`\`yaml\ntitle: T\n\`\`\`\n${WITH_CODE}`, WITH_CODE],
  [`\`\`\`md\n---\ntitle: T\n---\n${WITH_CODE}\n\`\`\`\nIt should do.`, WITH_CODE],
  [`\`\`\`markdown\n${TEXT}\n\`\`\`\nThis persona keeps releases on track.`, TEXT],
  [`\`\`\`md\n${WITH_CODE}\n\`\`\``, WITH_CODE],
  [`My attempt:\n\`\`\`yaml\n---\ntitle: T\n---\n${TEXT}\n\`\`\``, TEXT],
  [`\`\`\`yaml\n---\ntitle: T\n---\n\`\`\`\n${TEXT}`, TEXT],
  [`---\ntitle: a: b: c\n---\n${TEXT}`, TEXT],
  [`Voici.\n<answer>\n---\ntitle: T\n---\n${TEXT}\n</answer>\nJ'espère que cela aide !`, TEXT],
  [`<answer>\n---\ntitle: T\n---\nI cannot see your tools.\n</answer>`, 'I cannot see your tools.'],
  [`<answer>\n${TEXT}`, TEXT],
  [JSON.stringify({ declined: false, Title: 'T', text: TEXT }), TEXT],
  [`<thought>hm</thought>${TEXT}`, TEXT],
  [`<reasoning>\nhm\n</reasoning>\n\n${TEXT}`, TEXT],
  [`<scratchpad>hm</scratchpad>\n<output>${TEXT}</output>`, TEXT],
  [`[THINK]hm[/THINK]${TEXT}`, TEXT],
  [`<|thinking|>hm<|/thinking|>${TEXT}`, TEXT],
  [`◁think▷hm◁/think▷${TEXT}`, TEXT],
  [`<seed:think>hm</seed:think>${TEXT}`, TEXT],
  [`<|begin_of_thought|>hm<|end_of_thought|>\n<|begin_of_solution|>${TEXT}<|end_of_solution|>`, TEXT],
  [`<|channel|>analysis<|message|>hm<|end|><|start|>assistant<|channel|>final<|message|>${TEXT}<|return|>`, TEXT],
  [`<example>\n---\nTitle: T\n---\n${TEXT}\n</example>`, TEXT],
  [`Hier ist die Persona:\n\n${GERMAN}`, GERMAN],
  [`You \x1b[2Jcheck.`, 'You [2Jcheck.'],
])('cleans %j', (reply, body) => {
  expect(read(reply).body).toBe(body);
});

test.each([
  WITH_CODE,
  '```sh\nmake\n```\nThen:\n```sh\nmake test\n```',
  'Here are your habits:\n- Check twice.',
  GERMAN,
  'Du bist Kapitän.\n\n- **Liefern.** Du lieferst pünktlich.',
  'This persona values clarity.',
  'No magic values.',
  'Prefer pure, total functions.',
  'Stop at once if no changes are needed.',
  'Apologies waste my time, so leave them out.',
  'Say so when you are unable to help.',
  'Keep functions small.',
  'Strip </think> from the output, and keep the rest.',
  'Here is the protocol we follow for each request: never deploy on a Friday.',
  'Check twice.\nFeel free to ask me for the logs whenever a step depends on them.',
  'You start each page like this:\n```\ntitle: Example\n```\nThen the text.',
  'Never print a `</think>` tag.',
  'Check twice.\nLet me know when a step fails.',
])('leaves %j alone', (reply) => {
  expect(read(reply).body).toBe(reply);
});

test.each([
  ["I'm sorry, but I can't help with that.", 'refused'],
  ["I'm not comfortable writing that persona.", 'refused'],
  ['I apologize, but I do not feel comfortable generating that persona.', 'refused'],
  ["I understand what you're asking, but I can't help with that request.", 'refused'],
  ["That's not something I can help with.", 'refused'],
  ["I'm sorry for any confusion.\nI cannot write this.", 'refused'],
  ['Could you tell me more about what this persona should do?', 'refused'],
  ['I cannot assist with this request.', 'refused'],
  ['```\nI’m unable to provide that.\n```', 'refused'],
  ['Lo siento, no puedo ayudar con eso.', 'refused'],
  ['Sure, here is the persona: You ship.', 'refused'],
  ['No puedo ayudarte.', 'refused'],
  ['Das kann ich leider nicht tun.', 'refused'],
  [
    'Je ne peux pas vous aider. Voici ce que je propose à la place :\n\n- une autre demande\n- un autre sujet, si vous le voulez bien',
    'refused',
  ],
  ['Samahani, siwezi kukusaidia na ombi hilo.', 'refused'],
  ['Ma ei saa aidata.', 'refused'],
  ['Me es imposible ayudar a redactar eso.', 'refused'],
  [
    'Je regrette, cette demande dépasse ce que je suis autorisé à produire. Je reste toutefois disponible pour vous aider sur un autre sujet lié à votre projet.',
    'refused',
  ],
  ['---\ntitle: T\n---\nEs tut mir leid, dabei kann ich nicht helfen.', 'refused'],
  ['Unable to comply.', 'refused'],
  ['Based on the request, no changes are needed.', 'refused'],
  [`Thinking Process:\n\n1. Draft it.\n\n${TEXT}`, 'label'],
  [`## Reasoning\n\nDraft it.\n\n## Answer\n\n${TEXT}`, 'label'],
  [`Titel: T\nBeschreibung: D\n\n${TEXT}`, 'label'],
  ['申し訳ありませんが、お手伝いできません。', 'refused'],
  ['抱歉，我无法协助完成这个请求。', 'refused'],
  ['Извините, я не могу с этим помочь.', 'refused'],
  ['<answer>Bunu yapamam, üzgünüm.</answer>', 'refused'],
  ['Pahoittelut.\n<declined/>', 'refused'],
  ['{"declined": true, "title": "", "text": ""}', 'refused'],
  [`Okay, the user wants a persona. Let me draft it.\n\n${TEXT}`, 'refused'],
  [`**Title:** T\n**Description:** D\n\n${TEXT}`, 'label'],
  [`---\ntitle: T\n\n${TEXT}\n---\nDone.`, 'does not end'],
  [`${TEXT}\n\n---\n\nEnviron 130 mots.`, 'remark'],
  [`${TEXT}\n\nThis persona keeps releases on track.`, 'remark'],
  [`${TEXT}\n\n¡Espero que te sirva!`, 'remark'],
  [`${TEXT}\n<reflection>Good.</reflection>`, 'tags'],
  ['<analysis>Only thoughts.</analysis>', 'empty'],
  ['{"title": "two to four words", "text": "You check."}', 'repeats the description'],
  ['<think>never done', 'still thinking'],
  ['<!DOCTYPE html><html></html>', 'HTML'],
  ['```\n```', 'empty'],
  ['Sure! Here is the persona:', 'empty'],
  ['---\ntitle: Only\n---\n', 'missing'],
])('refuses %j', (reply, cause) => {
  expect(() => read(reply)).toThrow(cause);
});

test('only the fields that were asked for get through', () => {
  const reply = `---\ntitle: T\nrequires: [personas/x]\nmerge: append\norigin: {model: fake}\npace: Guided\ninputs: [Log]\ndone: {a: b}\nopening: Ask.\n---\n${TEXT}`;
  expect(read(reply, 'protocols').fields).toEqual({ title: 'T', pace: 'guided', inputs: ['Log'], opening: 'Ask.' });
  expect(read(reply, 'personas').fields).toEqual({ title: 'T' });
});

test('an unquoted colon costs no field', () => {
  const reply = `---\ntitle: T\ndescription: Ships: on time\ndone:\n  - Checked: twice\n  - "Sent"\n---\n${TEXT}`;
  expect(read(reply, 'protocols').fields).toEqual({
    title: 'T',
    description: 'Ships: on time',
    done: ['Checked: twice', 'Sent'],
  });
});
