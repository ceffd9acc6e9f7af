import { labelsOf, type Project } from '../evidence.js';
import { captures, plainText } from '../files/formats.js';
import { isBelow, pathIn } from '../files/names.js';
import { filesMatching, hasMatch, type Repository } from '../files/repository.js';

const GEMSPEC = /\.gemspec$/;
const FRAMEWORKS = { sinatra: 'Sinatra', hanami: 'Hanami', sidekiq: 'Sidekiq' };

export function detectRuby(repository: Repository): Project[] {
  const gemFolders = repository.folders.filter((folder) => hasMatch(folder, GEMSPEC));
  return repository.folders.flatMap((folder): Project[] => {
    const [gemspec] = filesMatching(folder, GEMSPEC);
    // An application inside a gem is there to try the gem with.
    if (!gemspec && folder.path !== repository.part && gemFolders.some((gem) => isBelow(gem.path, folder.path)))
      return [];
    const gemfile = repository.read(folder, 'Gemfile', plainText);
    const spec = gemspec && repository.read(folder, gemspec, plainText);
    if (gemfile === undefined && spec === undefined) return [];
    const gems = captures(gemfile ?? '', /^[ \t]{0,16}gem[ (]["']([\w-]+)["']/gm);
    // A gem's Gemfile lists what it is tested against, not what it is built on.
    const runtime = spec ? captures(spec, /\.add_(?:runtime_)?dependency[ (]["']([\w-]+)["']/g) : gems;
    const has = (path: string): boolean => repository.has(pathIn(folder.path, path));
    const isRails = has('config/application.rb') || (!spec && gems.includes('rails'));
    const hasRspec = has('.rspec') || has('spec/spec_helper.rb') || gems.some((gem) => /^rspec(-rails)?$/.test(gem));
    const run = (program: string, words = ''): string =>
      `${has(`bin/${program}`) ? 'bin/' : 'bundle exec '}${program}${words}`;
    return [
      {
        ecosystem: 'ruby',
        folder: folder.path,
        file: gemfile === undefined && gemspec ? gemspec : 'Gemfile',
        tool: 'bundler',
        name: gemspec?.replace(/\.gemspec$/, ''),
        languages: ['Ruby'],
        frameworks: [
          (isRails || runtime.includes('rails')) && 'Rails',
          ...labelsOf(FRAMEWORKS, (gem) => runtime.includes(gem)),
        ],
        tools: ['Bundler', hasRspec && 'RSpec', has('.rubocop.yml') && 'RuboCop'],
        isHost: isRails,
        conventions: {
          test: hasRspec ? run('rspec') : isRails && run('rails', ' test'),
          lint: has('.standard.yml') ? run('standardrb') : has('.rubocop.yml') && run('rubocop'),
        },
      },
    ];
  });
}
