import { appendFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../install/support.js';
import { spyOnFs } from '../support/spy-on-fs.js';

test('an install reads its files back, and fails if another program has rewritten one', async () => {
  const ws = await project();
  spyOnFs('linkSync', (real, from, to) => {
    real(from, to);
    if (to.endsWith('SKILL.md')) appendFileSync(to, 'Added by a watcher.\n');
  });
  await expect(ws.install('skill', 'claude')).rejects.toThrow('SKILL.md does not hold what was just written.');
});
