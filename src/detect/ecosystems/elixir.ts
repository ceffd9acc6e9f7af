import { labelsOf, type Project } from '../evidence.js';
import { captures, plainText } from '../files/formats.js';
import { isBelow } from '../files/names.js';
import type { Repository } from '../files/repository.js';

const FRAMEWORKS = { phoenix: 'Phoenix', phoenix_live_view: 'LiveView', ecto_sql: 'Ecto', ash: 'Ash' };

export function detectElixir(repository: Repository): Project[] {
  const projects = repository.readAll('mix.exs', plainText);
  const umbrellas = projects.filter(({ manifest }) => manifest.includes('apps_path:'));
  return projects.map(({ folder, manifest }) => {
    const dependencies = captures(manifest.replace(/^[ \t]*#.*/gm, ''), /\{:(\w+,[^{}]{0,160})/g);
    const has = (name: string): boolean => dependencies.some((line) => line.startsWith(`${name},`));
    const uses = (name: string): boolean =>
      dependencies.some((line) => line.startsWith(`${name},`) && !/only:|optional:/.test(line));
    return {
      ecosystem: 'elixir',
      folder: folder.path,
      file: 'mix.exs',
      tool: 'mix',
      name: /\bapp: :(\w+)/.exec(manifest)?.[1],
      languages: ['Elixir'],
      frameworks: labelsOf(FRAMEWORKS, uses),
      tools: ['Mix'],
      isHost: uses('phoenix'),
      conventions: {
        setup: /\bsetup: \[/.test(manifest) && 'mix setup',
        test: 'mix test',
        lint: has('credo') && 'mix credo',
        typecheck: has('dialyxir') && 'mix dialyzer',
        format: folder.files.has('.formatter.exs') && 'mix format',
      },
      coveredBy: umbrellas.findLast((umbrella) => isBelow(umbrella.folder.path, folder.path))?.folder.path,
    };
  });
}
