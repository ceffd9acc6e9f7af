import { expect, test } from 'vitest';
import { parseAddress } from '../../src/remote/address.js';
import { admit } from '../../src/remote/content.js';

test.each([
  ['https://github.com/acme/prompts', 'git', 'https://github.com/acme/prompts', 'prompts'],
  ['https://github.com/acme/x/tree/v2/a/rules/', 'git', 'https://github.com/acme/x#v2:a/rules', 'rules'],
  [
    'git@host.example:acme/Team_Rules.git#release/1.0',
    'git',
    'git@host.example:acme/Team_Rules.git#release/1.0',
    'team-rules',
  ],
  ['https://git.example/a/b#main', 'git', 'git+https://git.example/a/b#main', 'b'],
  ['https://me:s3cret@git.example/a.git#:./x\\y', 'git', 'https://git.example/a.git#:x/y', 'y'],
  ['ssh://git:s3cret@git.example:22/a.git', 'git', 'ssh://git@git.example:22/a.git', 'a'],
  ['..\\2024', 'git', '../2024', 'source-2024'],
  [
    'https://s3cret@www.example.com/d/.well-known/agent-skills/index.json',
    'site',
    'https://www.example.com/d',
    'example-com',
  ],
  [' ClawHub:@acme/pdf#1.2.0 ', 'clawhub', 'clawhub:acme/pdf@1.2.0', 'pdf'],
])('%s', (typed, kind, text, name) => {
  expect(parseAddress(typed)).toMatchObject({ kind, text, name });
  expect(parseAddress(text)).toMatchObject({ kind, text, name });
});

test.each([
  ['', 'empty'],
  ['ext::s3cret', 'known forms'],
  ['--upload-pack=s3cret', 'hyphen'],
  ['ssh://-s3cret/x', 'hyphen'],
  ['git@-s3cret:x', 'known forms'],
  ['me:s3cret@host.example:x', 'known forms'],
  ['ftp://example.com/s3cret', 'only https'],
  ['https://example.com/x.git?token=s3cret', 'query'],
  ['https://me:s3cret@example.com/x.git#--upload-pack=x', 'not a branch'],
  ['https://example.com/x.git#+main', 'not a branch'],
  ['https://example.com/x.git#main:a/../..', 'outside'],
  ['https://example.com/\nx.git', 'control'],
  ['clawhub:../s3cret', 'no skill'],
])('%j is refused, and not repeated', (typed, problem) => {
  expect(() => parseAddress(typed)).toThrow(problem);
  expect(() => parseAddress(typed)).not.toThrow('s3cret');
});

test('only paths that every OS can hold are taken', () => {
  const paths = [
    '.cursor/a.mdc',
    'Docs/a.md',
    'docs/b.md',
    'a/../../b',
    '.GIT/config',
    'aux.md',
    'x',
    'x/y',
    'a\\b',
    '/etc',
  ];
  const { kept, warnings } = admit(
    paths.map((path) => ({ path, size: 1 })),
    'it',
  );
  expect(kept.map(({ path }) => path)).toEqual(['.cursor/a.mdc', 'Docs/a.md', 'x']);
  expect(warnings).toHaveLength(7);
});

test('the limits count only the files that are taken', () => {
  const huge = { path: 'video.mp4', size: 2 ** 30 };
  expect(admit([huge, { path: 'personas/a.md', size: 1 }], 'it').kept).toHaveLength(1);
  expect(() => admit([huge], 'it')).toThrow('limit 100 MiB');
  const many = Array.from({ length: 10_001 }, (_, at) => ({ path: `${at}.md`, size: 1 }));
  expect(() => admit(many, 'it')).toThrow('limit 10,000 files');
});
