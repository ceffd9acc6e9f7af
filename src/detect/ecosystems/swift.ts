import { labelsOf, type Project } from '../evidence.js';
import { plainText } from '../files/formats.js';
import type { Repository } from '../files/repository.js';

const FRAMEWORKS = { '/vapor/vapor': 'Vapor', '/hummingbird-project/hummingbird': 'Hummingbird' };

export function detectSwift(repository: Repository): Project[] {
  return repository.folders.flatMap((folder): Project[] => {
    const manifest = repository.read(folder, 'Package.swift', plainText);
    const xcode = [...folder.folders].find((name) => name.endsWith('.xcodeproj'));
    if (manifest === undefined && xcode === undefined) return [];
    // `swift test` builds for the machine that it runs on, and xcodebuild needs a scheme and a device.
    const runsHere = manifest !== undefined && (!manifest.includes('.iOS(') || /\.macOS\(/.test(manifest));
    return [
      {
        ecosystem: 'swift',
        folder: folder.path,
        file: manifest === undefined && xcode ? xcode : 'Package.swift',
        tool: 'swift',
        name: /\bPackage\(\s{0,40}name: ?"([^"\n]{1,160})"/.exec(manifest ?? '')?.[1] ?? xcode?.replace(/\.\w+$/, ''),
        languages: ['Swift'],
        frameworks: labelsOf(FRAMEWORKS, (path) => ['.git"', '"'].some((end) => manifest?.includes(path + end))),
        tools: [manifest !== undefined && 'Swift Package Manager', xcode !== undefined && 'Xcode'],
        conventions: {
          test: runsHere && manifest.includes('.testTarget') && 'swift test',
          lint: folder.files.has('.swiftlint.yml') && 'swiftlint',
          build: runsHere && 'swift build',
        },
      },
    ];
  });
}
