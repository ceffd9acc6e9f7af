import type { Command } from 'commander';
import { search } from '../../library/search/search.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Declare } from '../context.js';
import { table } from '../table.js';

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('search')
    .description('find the goal for a task, or a component')
    .argument('<words...>', 'what you want, in your own words, or part of a component')
    .option('--remote', 'look for skills on ClawHub, or on the registry in CLAWHUB_REGISTRY');
  const examples = [
    'search our checkout is slow',
    'search detective',
    'search migration --json',
    'search pdf --remote',
  ];
  declare<{ remote?: boolean }>(command, examples, async (context, words, { remote }) => {
    if (remote) return (await import('./library/search-remote.js')).searchRemote(context, words.join(' '));
    const workspace = context.syncedWorkspace();
    const { components, broken } = workspace.library.loadAll();
    context.out.warn(...broken.map(({ error }) => error.message));
    const { hits, isAnswered } = search(words.join(' '), workspace.goalMap(), components);
    context.out.result(hits, () => table(hits.map(({ id, description }) => [id, description])));
    if (isAnswered) return;
    const finding = hits.length === 0 ? `Nothing matches "${words.join(' ')}".` : 'No goal fits closely.';
    context.out.note(
      `${finding} To use your words as the goal, run: forgent-wizard build --about ${shellQuote(words.join(' '))}`,
    );
  });
}
