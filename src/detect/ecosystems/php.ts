import { labelsOf, type Project } from '../evidence.js';
import { jsonTable, keysAt, textAt, textsAt } from '../files/formats.js';
import { hasMatch, type Repository } from '../files/repository.js';

const FRAMEWORKS = {
  'laravel/framework': 'Laravel',
  'livewire/livewire': 'Livewire',
  'symfony/framework-bundle': 'Symfony',
  'slim/slim': 'Slim',
  'cakephp/cakephp': 'CakePHP',
  'yiisoft/yii2': 'Yii',
};
const TOOLS = { 'pestphp/pest': 'Pest', 'phpunit/phpunit': 'PHPUnit', 'phpstan/phpstan': 'PHPStan' };

export function detectPhp(repository: Repository): Project[] {
  return repository.readAll('composer.json', jsonTable).map(({ folder, manifest }) => {
    const required = keysAt(manifest, 'require');
    const has = (name: string): boolean => required.includes(name) || keysAt(manifest, 'require-dev').includes(name);
    const frameworks = labelsOf(FRAMEWORKS, (name) => required.includes(name));
    const isLaravel = folder.files.has('artisan');
    const hasPhpunit = has('phpunit/phpunit') || hasMatch(folder, /^phpunit(\.dist)?\.xml/);
    const name = textAt(manifest, 'name');
    return {
      ecosystem: 'php',
      folder: folder.path,
      file: 'composer.json',
      tool: 'composer',
      // An application often keeps the name of the skeleton that it was made from.
      name: name?.startsWith('laravel/') && isLaravel ? undefined : name,
      languages: ['PHP'],
      frameworks,
      tools: ['Composer', ...labelsOf(TOOLS, has)],
      isHost: frameworks.length > 0,
      conventions: {
        test:
          (isLaravel && 'php artisan test') ||
          (has('pestphp/pest') && 'vendor/bin/pest') ||
          (hasPhpunit && 'vendor/bin/phpunit'),
        lint: hasMatch(folder, /^\.?phpcs\.xml/) && 'vendor/bin/phpcs',
        typecheck:
          hasMatch(folder, /^phpstan(\.dist)?\.neon/) &&
          (has('phpstan/phpstan') || has('larastan/larastan')) &&
          'vendor/bin/phpstan analyse',
        format: has('laravel/pint') && 'vendor/bin/pint',
      },
      tasks: {
        folder: folder.path,
        file: 'composer.json',
        runner: 'composer',
        ecosystem: 'php',
        tasks: new Map(
          keysAt(manifest, 'scripts').map((task) => [task, textsAt(manifest, 'scripts', task).join('\n')]),
        ),
        call: (task) => `composer ${task}`,
      },
    };
  });
}
