import type { Commands, Project } from '../../evidence.js';
import { tableAt, textsAt, tomlTable } from '../../files/formats.js';
import { isBelow, lastName, pathIn, relativeTo } from '../../files/names.js';
import type { Repository } from '../../files/repository.js';
import type { Folder } from '../../files/scan.js';
import { jvmFacts, sourceLanguages } from './facts.js';

const JAVA_PLUGIN =
  /(?:\bid|\bplugin)[ (:=]{1,4}["'](?:java|java-library|application)["']|`java-library`|[{\n] {0,8}(?:java|application) ?[}\n]/;
const KOTLIN_PLUGIN =
  /kotlin\("(?:jvm|android|multiplatform)"\)|kotlin[.-](?:jvm|android|multiplatform|gradle[.-]plugin)/;
const FIRST_FLAVOR = /productFlavors ?\{\s{0,80}(?:(?:create|register)\(["'])?([a-z]\w{0,40})/;

interface Build {
  readonly folder: Folder;
  readonly file: string;
  readonly settings: string | undefined;
  readonly scripts: string[];
  readonly languages: string[];
  /** The build that this is a subproject of. */
  readonly outer?: Build | undefined;
}

/** Build scripts are programs, so only the plugins and coordinates that they spell out count. */
export function detectGradle(repository: Repository): Project[] {
  const builds: Build[] = [];
  for (const folder of repository.folders) {
    const [settingsFile, scriptFile] = ['settings.gradle', 'build.gradle'].map((name) =>
      [`${name}.kts`, name].find((one) => folder.files.has(one)),
    );
    const [settings, script] = [settingsFile, scriptFile].map(
      (name) => name && repository.read(folder, name, withoutComments),
    );
    const file = scriptFile ?? settingsFile;
    const languages = folder.folders.has('src') ? sourceLanguages(repository, folder.path) : [];
    const outer = settingsFile
      ? undefined
      : builds.findLast((build) => build.settings !== undefined && isBelow(build.folder.path, folder.path));
    outer?.scripts.push(script ?? '');
    outer?.languages.push(...languages);
    // A subproject is described by itself only when it is the part that was asked for.
    if (file && (!outer || folder.path === repository.part))
      builds.push({ folder, file, settings, scripts: [script ?? ''], languages, outer });
  }
  return builds.map((build) => describe(repository, build));
}

function describe(repository: Repository, { folder, file, settings, scripts, languages, outer }: Build): Project {
  const top = outer?.folder ?? folder;
  const script = scripts.filter(Boolean).join('\n');
  const text = [script, ...catalogIds(repository, top, script)].join('\n');
  if (languages.length === 0 && JAVA_PLUGIN.test(text)) languages.push('Java');
  if (KOTLIN_PLUGIN.test(text)) languages.unshift('Kotlin');
  // Many libraries have a small module for Android among their others.
  const modules = scripts.filter((one) => one !== '');
  const isAndroid = modules.filter((one) => /^android ?\{/m.test(one)).length >= Math.max(1, modules.length / 2);
  const gradle = top.files.has('gradlew') ? './gradlew' : 'gradle';
  const scope = outer ? `:${relativeTo(top.path, folder.path).replaceAll('/', ':')}:` : '';
  const run = (task: string | false): string | false => /^[\w:.-]*$/.test(scope) && task && `${gradle} ${scope}${task}`;
  // These tasks come with a language plugin; a bare Gradle build has neither.
  const hasTasks = languages.length > 0 || isAndroid;
  const hasSpotless = text.includes('com.diffplug.spotless');
  const variant = `${FIRST_FLAVOR.exec(script)?.[1]?.replace(/^./, (first) => first.toUpperCase()) ?? ''}Debug`;
  // Android's `test` and `build` go through every variant. Kotlin Multiplatform has no task called `test`.
  const test = text.includes('multiplatform') ? 'allTests' : isAndroid ? `test${variant}UnitTest` : 'test';
  const conventions: Commands = {
    test: hasTasks && run(test),
    lint: hasSpotless && run('spotlessCheck'),
    build: hasTasks && run(isAndroid ? `assemble${variant}` : 'build'),
    format: hasSpotless && run('spotlessApply'),
  };
  return {
    // Android projects keep their Kotlin in src/main/java, so that folder proves nothing.
    ...jvmFacts(isAndroid && languages.includes('Kotlin') ? ['Kotlin'] : languages, text, isAndroid),
    folder: folder.path,
    file,
    tool: 'gradle',
    name: outer ? lastName(folder.path) : /rootProject\.name ?= ?["']([^"'$\n]{1,160})["']/.exec(settings ?? '')?.[1],
    tools: ['Gradle'],
    ...(outer ? { fromTop: { folder: top.path, conventions } } : { conventions }),
  };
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

/** With a version catalog, the scripts hold aliases and the catalog holds the real ids. Samples have entries too. */
function catalogIds(repository: Repository, folder: Folder, script: string): string[] {
  const place = repository.folderAt(pathIn(folder.path, 'gradle'));
  const catalog = place && repository.read(place, 'libs.versions.toml', tomlTable);
  return Object.entries({ plugins: 'libs.plugins.', libraries: 'libs.' })
    .flatMap(([section, prefix]) =>
      Object.entries(tableAt(catalog, section)).filter(([alias]) =>
        script.includes(prefix + alias.replace(/[-_]/g, '.')),
      ),
    )
    .flatMap(([, entry]) => textsAt([entry, ...Object.values(tableAt(entry))]));
}
