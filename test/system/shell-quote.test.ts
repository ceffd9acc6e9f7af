import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { posixQuote, quoteFor, userShell } from '../../src/system/shell-quote.js';

test.each([
  [{}, 'linux', 'posix'],
  [{ SHELL: '/bin/zsh', PROMPT: '%' }, 'darwin', 'posix'],
  [{ SHELL: '/usr/bin/fish' }, 'linux', 'fish'],
  [{ SHELL: 'C:\\Git\\usr\\bin\\bash.exe' }, 'win32', 'posix'],
  [{ PROMPT: '$P$G' }, 'win32', 'cmd'],
  [{}, 'win32', 'powershell'],
])('%j on %s is %s', (env, platform, shell) => {
  expect(userShell(env, platform)).toBe(shell);
});

test('sh reads each word back', () => {
  const words = ['plain', '', 'Café', "it's", 'a b', '$HOME', '`id`', '"', '\\', '*', '~', '=x', 'a\nb'];
  const script = `printf '%s\\0' ${words.map(posixQuote).join(' ')}`;
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' })).toBe(`${words.join('\0')}\0`);
});

test.each([
  ['fish', "it's a\\", "'it\\'s a\\\\'"],
  ['cmd', 'C:\\work\\Café', 'C:\\work\\Café'],
  ['cmd', "Bob's A & B", '"Bob\'s A & B"'],
  ['powershell', "Bob's A & B", '"Bob\'s A & B"'],
  ['powershell', 'a,b', '"a,b"'],
  ['powershell', "$5 for Bob's", "'$5 for Bob''s'"],
  ['cmd', 'say "a & b"', '"say ""a & b"""'],
  ['cmd', 'my folder\\', '"my folder\\\\"'],
  ['cmd', 'a%PATH%b', '"a"^%"PATH"^%"b"'],
])('for %s, %s is %s', (shell, word, quoted) => {
  expect(quoteFor(shell, word)).toBe(quoted);
});

test("detected commands are stored, so they are not quoted for the user's shell", () => {
  const files = readdirSync('src/detect', { recursive: true }).filter((name) => name.endsWith('.ts'));
  expect(files.filter((name) => readFileSync(`src/detect/${name}`, 'utf8').includes('shellQuote'))).toEqual([]);
});
