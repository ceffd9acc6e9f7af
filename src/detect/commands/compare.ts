// How a page of the maintainers' stands to one of a recipe's commands.
import { mentionsIn } from './prose.js';
import { readCommand } from './read-command.js';

export type Stance = { readonly kind: 'states' | 'forbids' } | { readonly kind: 'differs'; readonly theirs: string };

/** `purpose` is the command's key in the recipe. Undefined when the page has nothing on it. */
export type StanceOf = (purpose: string, command: string) => Stance | undefined;

export function stancesIn(page: string): StanceOf {
  const mentions = mentionsIn(page);
  return (purpose, command) => {
    const line = command.replace(/^cd (?:'[^']*'|\S+) && /, '');
    const same = mentions.filter((mention) => spelling(mention.line) === spelling(line));
    if (same.length > 0) return { kind: same.every(({ isForbidden }) => isForbidden) ? 'forbids' : 'states' };
    const ecosystem = readCommand(line)?.ecosystem;
    const rival = mentions.find(({ line: theirs, folder, isForbidden, isPassing }) => {
      const reading = isForbidden || isPassing || folder !== '' ? undefined : readCommand(theirs);
      // The front end's `npm test` is no rival to `go test`.
      const isSameJob = !ecosystem || !reading?.ecosystem || reading.ecosystem === ecosystem;
      return reading?.purpose === purpose && !reading.isVariant && isSameJob;
    });
    return rival && { kind: 'differs', theirs: rival.line };
  };
}

function spelling(line: string): string {
  return line.replace(/^(npm|pnpm|yarn|composer|mise) run /, '$1 ').replace(/^\.\//, '');
}
