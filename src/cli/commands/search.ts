import type { Command } from 'commander';
import { search } from '../../library/search.js';
import type { Declare } from '../context.js';
import { table } from '../table.js';

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('search')
    .description('find goals and components by name, tag or text')
    .argument('<words...>', 'all of them must match');
  declare(command, ['search root cause', 'search migration --json'], (context, words) => {
    const workspace = context.workspace();
    const { components, broken } = workspace.library.loadAll();
    context.out.warn(...broken.map(({ error }) => error.message));
    const hits = search(words.join(' '), workspace.goalMap().goals, components);
    if (hits.length === 0) context.out.note(`Nothing matches "${words.join(' ')}".`);
    context.out.result(hits, () => table(hits.map(({ id, description }) => [id, description])));
  });
}
