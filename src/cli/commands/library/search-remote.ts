import { searchRegistry } from '../../../remote/clawhub.js';
import type { Context } from '../../context.js';
import { table } from '../../table.js';

export async function searchRemote({ root, flags, out }: Context, words: string): Promise<void> {
  const connection = { root, env: process.env, offline: flags.offline, note: (text: string) => out.note(text) };
  const hits = await searchRegistry(words, connection);
  out.result(hits, () =>
    table(hits.map(({ id, version, title, description }) => [id, version ?? '', description || title])),
  );
  out.note(
    hits[0]
      ? `To read one before you add it, run: forgent-wizard library add ${hits[0].id}`
      : `The registry has nothing for "${words}".`,
  );
}
