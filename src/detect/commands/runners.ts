// The commands that follow from the project's own tasks and scripts.
import type { TaskList } from '../evidence.js';
import { plainText } from '../files/formats.js';
import { pathIn } from '../files/names.js';
import type { Repository } from '../files/repository.js';
import type { Offer } from './offer.js';
import { readCommand, readTask } from './read-command.js';

const SCRIPT_FOLDERS = ['script', 'scripts', 'bin'];
const LINTERS = /ruff|flake8|pylint|eslint|biome|golangci|clippy|rubocop|tflint|lint\b/;

export function taskOffers({ folder, file, runner, tasks, ecosystem, call }: TaskList): Offer[] {
  const offers = [...tasks].flatMap(([name, body]): Offer[] => {
    const reading = readTask(runner, name, body);
    if (!reading) return [];
    const { purpose, oddness, isVariant } = reading;
    const rank = isVariant ? 'variant' : 'runner';
    return [
      {
        purpose,
        line: call(name),
        folder,
        ecosystem: reading.ecosystem ?? ecosystem,
        rank,
        oddness,
        source: pathIn(folder, file),
      },
    ];
  });
  // With several variants and no plain task, picking one would be a guess.
  const isAlone = (offer: Offer): boolean => offers.filter(({ purpose }) => purpose === offer.purpose).length === 1;
  return offers.filter((offer) => offer.rank === 'runner' || (runner === 'npm' && isAlone(offer)));
}

/** Such as `scripts/test` and `bin/setup`. */
export function scriptOffers(repository: Repository, folder: string): Offer[] {
  return SCRIPT_FOLDERS.flatMap((place) =>
    [...(repository.folderAt(pathIn(folder, place))?.files ?? [])].flatMap((name): Offer[] => {
      const line = `${place}/${name}`;
      const reading = /^[\w-]+(?:\.sh)?$/.test(name) ? readCommand(line) : undefined;
      // A build script is as often for a release.
      if (!reading?.script || reading.isVariant || reading.purpose === 'build') return [];
      // A task that wraps the script is the front door.
      return [
        {
          purpose: reading.purpose,
          line,
          folder,
          rank: 'runner',
          oddness: reading.oddness + 0.1,
          source: pathIn(folder, line),
        },
      ];
    }),
  );
}

export function hookOffers(repository: Repository, folder: string): Offer[] {
  const place = repository.folderAt(folder);
  const hooks = place && repository.read(place, '.pre-commit-config.yaml', plainText);
  if (hooks === undefined) return [];
  // Hooks that only trim spaces do not displace a real linter.
  const rank = LINTERS.test(hooks) ? 'runner' : 'last resort';
  return [
    {
      purpose: 'lint',
      line: 'pre-commit run --all-files',
      folder,
      rank,
      oddness: 0.9,
      source: pathIn(folder, '.pre-commit-config.yaml'),
    },
  ];
}
