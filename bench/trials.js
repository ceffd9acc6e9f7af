// The model and the agent answer at once here, so all the time is our own.
import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { times } from './fixtures.js';
import { ENV, folder, timeCommand } from './measure.js';

async function timeRun(count, fields, flags, env) {
  const tasks = times(count, (index) => ({ prompt: `Question ${index}`, ...fields }));
  const root = folder([
    ['t.json', JSON.stringify(tasks)],
    ...times(100, (index) => [`src/${index}.js`, `// ${index}\n`]),
  ]);
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
  ])
    execFileSync('git', args, { cwd: root, env: ENV });
  await timeCommand(['build', 'demo', '--goal', '2', '--offline'], root);
  return timeCommand(['ab', 'run', 'demo', 'none', '--tasks', 't.json', ...flags], root, env);
}

/** `waitMs` is what 100 tasks would spend waiting for a real counterpart, which `against` describes. */
async function growth(time, waitMs, against) {
  const [small, large] = [await time(25), await time(100)];
  const share = ((100 * large) / (large + waitMs)).toFixed(1);
  return `${(small / 1000).toFixed(1)} s to ${(large / 1000).toFixed(1)} s, ${(large / small).toFixed(1)} times; ${share}% of a run with ${against}`;
}

export async function judgedRun() {
  const event = JSON.stringify({ choices: [{ delta: { content: '{"winner": "tie"}' }, finish_reason: 'stop' }] });
  const server = createServer((_, response) =>
    response.writeHead(200, { 'content-type': 'text/event-stream' }).end(`data: ${event}\n\n`),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const env = { OPENAI_BASE_URL: `http://127.0.0.1:${server.address().port}/v1`, FORGENT_MODEL: 'mock' };
  // 400 calls, five at a time.
  return growth((count) => timeRun(count, {}, [], env), (400 * 5000) / 5, 'calls of 5 s').finally(() => server.close());
}

export function agentRun() {
  const bin = folder([['claude', `#!/bin/sh\necho new > src/0.js; echo '{"type": "result", "result": "Done."}'\n`]]);
  chmodSync(join(bin, 'claude'), 0o755);
  const env = { PATH: bin + delimiter + ENV.PATH };
  const time = (count) => timeRun(count, { verify: 'true' }, ['--agent', 'claude', '--yes'], env);
  return growth(time, 200 * 60_000, 'agent runs of a minute');
}
