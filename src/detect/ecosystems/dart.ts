import type { Project } from '../evidence.js';
import { textAt, valueAt, yamlTable } from '../files/formats.js';
import type { Repository } from '../files/repository.js';

export function detectDart(repository: Repository): Project[] {
  const isPinned = repository.has('.fvmrc');
  return repository.readAll('pubspec.yaml', yamlTable).map(({ folder, manifest }) => {
    const isFlutter = valueAt(manifest, 'dependencies', 'flutter') !== undefined;
    const prefix = isPinned || folder.files.has('.fvmrc') ? 'fvm ' : '';
    const tool = isFlutter ? 'flutter' : 'dart';
    return {
      ecosystem: 'dart',
      folder: folder.path,
      file: 'pubspec.yaml',
      tool,
      name: textAt(manifest, 'name'),
      languages: ['Dart'],
      frameworks: [isFlutter && 'Flutter'],
      conventions: {
        test: folder.folders.has('test') && `${prefix}${tool} test`,
        lint: folder.files.has('analysis_options.yaml') && `${prefix}${tool} analyze`,
      },
    };
  });
}
