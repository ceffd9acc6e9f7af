import type { Evidence } from '../evidence.js';
import { tableAt, textsAt, tomlTable } from '../formats.js';
import { isBelow, pathIn } from '../names.js';
import type { Repository } from '../repository.js';
import type { Folder } from '../scan.js';
import { jvmFacts, sourceLanguages } from './jvm.js';

const JAVA_PLUGIN =
  /(?:\bid|\bplugin)[ (:=]{1,4}["'](?:java|java-library|application)["']|`java-library`|[{\n] {0,8}(?:java|application) ?[}\n]/;
const KOTLIN_PLUGIN =
  /kotlin\("(?:jvm|android|multiplatform)"\)|kotlin[.-](?:jvm|android|multiplatform|gradle[.-]plugin)/;

/** Build scripts are programs, so only the plugins and coordinates that they spell out count. */
export function detectGradle(repository: Repository): Evidence[] {
  const builds: { folder: Folder; settings: string | undefined; scripts: string[]; languages: string[] }[] = [];
  for (const folder of repository.folders) {
    const [settings, script] = ['settings.gradle', 'build.gradle'].map(
      (name) =>
        repository.read(folder, `${name}.kts`, withoutComments) ?? repository.read(folder, name, withoutComments),
    );
    const outer = builds.findLast((build) => build.settings !== undefined && isBelow(build.folder.path, folder.path));
    const languages = sourceLanguages(repository, folder.path);
    if (outer && settings === undefined) {
      if (script !== undefined) outer.scripts.push(script);
      outer.languages.push(...languages);
    } else if (settings !== undefined || script !== undefined) {
      builds.push({ folder, settings, scripts: [script ?? ''], languages });
    }
  }
  return builds.map(({ folder, settings, scripts, languages }) => {
    const text = [...scripts, ...catalogIds(repository, folder)].join('\n');
    if (languages.length === 0 && JAVA_PLUGIN.test(text)) languages.push('Java');
    if (KOTLIN_PLUGIN.test(text)) languages.unshift('Kotlin');
    // Android projects keep their Kotlin in src/main/java, so that folder proves nothing.
    const isKotlinApp = languages.includes('Kotlin') && text.includes('com.android.');
    const gradle = folder.files.has('gradlew') ? './gradlew' : 'gradle';
    // These tasks come with a language plugin; a bare Gradle build has neither.
    const hasTasks = languages.length > 0;
    const hasSpotless = text.includes('com.diffplug.spotless');
    return {
      ...jvmFacts(isKotlinApp ? ['Kotlin'] : languages, text),
      folder: folder.path,
      name: /rootProject\.name ?= ?["']([^"'$\n]{1,160})["']/.exec(settings ?? '')?.[1],
      tools: ['Gradle'],
      run: {
        tool: 'gradle',
        source: 'standard',
        commands: {
          // Kotlin Multiplatform has a test task for each target and none called `test`.
          test: hasTasks && !text.includes('multiplatform') && `${gradle} test`,
          lint: hasSpotless && `${gradle} spotlessCheck`,
          build: hasTasks && `${gradle} build`,
          format: hasSpotless && `${gradle} spotlessApply`,
        },
      },
    };
  });
}

/** Whole lines only: `//` and `/*` also occur in addresses and file patterns. */
function withoutComments(text: string): string {
  let inBlock = false;
  const isCode = (line: string): boolean => {
    const isComment = inBlock || line.startsWith('/*');
    inBlock = isComment && !line.includes('*/');
    return !isComment && !line.startsWith('//');
  };
  const lines = text.split('\n').map((line) => line.trim());
  return lines.filter(isCode).join('\n');
}

/** With a version catalog, the scripts hold aliases and the catalog holds the real ids. */
function catalogIds(repository: Repository, folder: Folder): string[] {
  const place = repository.folderAt(pathIn(folder.path, 'gradle'));
  const catalog = place && repository.read(place, 'libs.versions.toml', tomlTable);
  return ['plugins', 'libraries']
    .flatMap((section) => Object.values(tableAt(catalog, section)))
    .flatMap((entry) => textsAt([entry, ...Object.values(tableAt(entry))]));
}
