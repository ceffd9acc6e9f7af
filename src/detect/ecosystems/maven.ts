import type { Evidence } from '../evidence.js';
import { isMember } from '../patterns.js';
import type { Repository } from '../repository.js';
import { jvmFacts, sourceLanguages } from './jvm.js';
import { type PomValue, parsePom } from './pom.js';

export function detectMaven(repository: Repository): Evidence[] {
  const projects = repository.readAll('pom.xml', parsePom).map(({ folder, manifest }) => ({
    folder,
    manifest,
    modules: textsOf(manifest, /\/modules\/module$/),
  }));
  return projects.map(({ folder, manifest, modules }) => {
    const parent = projects.findLast((other) => isMember(other.folder.path, other.modules, folder.path));
    const coordinates = textsOf(manifest, /\/(parent|dependency|plugin)\/(groupId|artifactId)$/).join(' ');
    const plugins = textsOf(manifest, /^project\/build\/plugins\/plugin\/artifactId$/);
    const languages = sourceLanguages(repository, folder.path);
    if (languages.length === 0 && modules.length === 0) {
      languages.push(plugins.includes('kotlin-maven-plugin') ? 'Kotlin' : 'Java');
    }
    const maven = folder.files.has('mvnw') ? './mvnw' : 'mvn';
    const hasSpotless = plugins.includes('spotless-maven-plugin');
    const commands = {
      test: `${maven} test`,
      // Checkstyle is left to the build: its rules are often set on one execution, which a bare goal would miss.
      lint: hasSpotless && `${maven} spotless:check`,
      build: `${maven} package`,
      format: hasSpotless && `${maven} spotless:apply`,
    };
    return {
      ...jvmFacts(languages, coordinates),
      folder: folder.path,
      name: textsOf(manifest, /^project\/artifactId$/).find((name) => !name.includes('$')),
      tools: ['Maven'],
      run: { tool: 'maven', source: 'standard', commands: parent ? {} : commands },
    };
  });
}

function textsOf(pom: readonly PomValue[], pattern: RegExp): string[] {
  return pom.filter(({ path }) => pattern.test(path)).map(({ text }) => text);
}
