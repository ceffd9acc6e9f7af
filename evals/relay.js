// A loopback model server whose replies come from files, so that any model can answer, however it is reached.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';

export const JUDGE = 'judge';
const UNANSWERED = '(No reply has been written yet.)';
const hashOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 10);

/** Each folder is for a different reader. The two orders of one comparison never go to the same judge. */
function readerOf({ model, messages }) {
  if (model !== JUDGE) return messages[0].role === 'system' ? 'model-1' : 'model-2';
  const [first, second] = messages.at(-1).content.split('<first_reply>')[1].split('</first_reply>');
  const [one, other] = [first, second.replace(/<\/?second_reply>/g, '')].map((reply) => hashOf(reply.trim()));
  return one < other ? 'judge-1' : 'judge-2';
}

/** A request with no `.reply.md` beside it is written out, counted in `waiting`, and given a stand-in answer. */
export async function startRelay(folder) {
  const waiting = new Set();
  const replyTo = (body) => {
    const request = body.messages.map(({ role, content }) => `===== ${role} =====\n${content}\n`).join('\n');
    if (request.includes(UNANSWERED)) return UNANSWERED;
    const reader = join(folder, readerOf(body));
    const path = join(reader, hashOf(request));
    if (existsSync(`${path}.reply.md`)) return readFileSync(`${path}.reply.md`, 'utf8');
    mkdirSync(reader, { recursive: true });
    writeFileSync(`${path}.request.md`, request);
    waiting.add(path);
    return UNANSWERED;
  };
  const server = createServer(async (request, response) => {
    const choices = [{ delta: { content: replyTo(await json(request)) }, finish_reason: 'stop' }];
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.end(`data: ${JSON.stringify({ choices })}\n\ndata: [DONE]\n\n`);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}/v1`, waiting, close: () => server.close() };
}
