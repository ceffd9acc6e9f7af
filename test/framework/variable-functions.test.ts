import { expect, test } from 'vitest';
import { fillVariables } from '../../src/framework/compose/variables.js';

const DECLARED = { NAME: 'myHTTPServer v2', PAD: ' é ', LOOP: '{{upper(name)}}', UNSET: null };

function fill(text) {
  const unset = [];
  return { text: fillVariables(text, DECLARED, [], (name) => unset.push(name)), unset };
}

test.each([
  ['{{upper(NAME)}}', 'MYHTTPSERVER V2'],
  ['{{ lower( NAME ) }}', 'myhttpserver v2'],
  ['{{capitalize(NAME)}}', 'MyHTTPServer v2'],
  ['{{trim(PAD)}}', 'é'],
  ['{{snake(NAME)}}', 'my_http_server_v2'],
  ['{{kebab(NAME)}}', 'my-http-server-v2'],
  ["{{upper(UNSET || 'none')}}", 'NONE'],
  ['{{upper(UNSET) || "none"}}', 'none'],
  ["{{UNSET || ''}}", ''],
  ['{{trim(LOOP)}}', '{{upper(name)}}'],
])('%s gives %j', (text, expected) => expect(fill(text)).toEqual({ text: expected, unset: [] }));

test.each([
  '{{upper(OTHER)}}',
  '{{shout(NAME)}}',
  '{{constructor(NAME)}}',
  '{{upper(lower(NAME))}}',
  '{{upper(NAME, PAD)}}',
  "{{upper('NAME')}}",
  '{{upper(NAME}}',
  '{{ NAME | upper }}',
])('%s stays text', (text) => expect(fill(text)).toEqual({ text, unset: [] }));

test('a call on a variable with no value asks for one', () => {
  expect(fill('{{upper(UNSET)}}').unset).toEqual(['UNSET']);
});

test('a megabyte of calls that never close stays text', () => {
  const spaces = ' '.repeat(200_000);
  const text = `{{${spaces}upper(${spaces}NAME${spaces})${spaces}${"{{upper(NAME || '".repeat(20_000)}`;
  expect(fill(text).text === text).toBe(true);
});
