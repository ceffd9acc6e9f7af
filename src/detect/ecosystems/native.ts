// C and C++, built with CMake or Meson.
import type { Commands, Project } from '../evidence.js';
import { plainText } from '../files/formats.js';
import { isBelow } from '../files/names.js';
import type { Repository } from '../files/repository.js';

interface BuildSystem {
  readonly file: string;
  readonly label: string;
  readonly tests: RegExp;
  readonly conventions: Commands;
}

const BUILD_SYSTEMS: readonly BuildSystem[] = [
  {
    file: 'CMakeLists.txt',
    label: 'CMake',
    tests: /\b(?:enable_testing|add_test) ?\(|\binclude ?\( ?CTest|add_subdirectory ?\( ?"?tests?\b/i,
    conventions: { test: 'ctest --test-dir build', build: 'cmake -B build && cmake --build build' },
  },
  {
    file: 'meson.build',
    label: 'Meson',
    tests: /\btest ?\(|['"]tests?['"]/,
    conventions: { setup: 'meson setup build', test: 'meson test -C build', build: 'meson compile -C build' },
  },
];

export function detectNative(repository: Repository): Project[] {
  return BUILD_SYSTEMS.flatMap(({ file, label, tests, conventions }) => {
    const projects: Project[] = [];
    for (const folder of repository.folders) {
      // Every folder of a build has such a file; only the top one starts it.
      if (projects.some((outer) => isBelow(outer.folder, folder.path))) continue;
      const text = repository.read(folder, file, plainText) ?? '';
      const [, name, rest = ''] =
        /^[ \t]{0,16}project ?\(\s{0,40}["']?([^\s"',)]{1,160})([^)]{0,400})/im.exec(text) ?? [];
      if (name === undefined) continue;
      projects.push({
        ecosystem: 'native',
        folder: folder.path,
        file,
        tool: label.toLowerCase(),
        name: name.includes('$') ? undefined : name,
        languages: [/\bCXX\b|'cpp'/.test(rest) && 'C++', /\bC\b|'c'/.test(rest) && 'C'].filter((one) => one !== false),
        tools: [label],
        conventions: { ...conventions, test: tests.test(text) && conventions.test },
      });
    }
    return projects;
  });
}
