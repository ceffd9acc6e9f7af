import { posixQuote } from '../../../system/shell-quote.js';
import type { Project } from '../../evidence.js';
import { relativeTo } from '../../files/names.js';
import { isMember } from '../../files/patterns.js';
import type { Repository } from '../../files/repository.js';
import { jvmFacts, sourceLanguages } from './facts.js';
import { type PomValue, parsePom } from './pom.js';

export function detectMaven(repository: Repository): Project[] {
  const projects = repository.readAll('pom.xml', parsePom).map(({ folder, manifest }) => ({
    folder,
    manifest,
    modules: textsOf(manifest, /\/modules\/module$/),
  }));
  return projects.map(({ folder, manifest, modules }) => {
    const top = projects.find((other) =>
      isMember(
        other.folder.path,
        other.modules.map((path) => `${path}/**`),
        folder.path,
      ),
    )?.folder;
    const coordinates = textsOf(
      manifest,
      /^project\/(parent|dependencies\/dependency|build\/plugins\/plugin)\/(groupId|artifactId)$/,
    ).join(' ');
    const plugins = textsOf(manifest, /^project\/build\/plugins\/plugin\/artifactId$/);
    const languages = sourceLanguages(repository, folder.path);
    if (languages.length === 0 && modules.length === 0) {
      languages.push(plugins.includes('kotlin-maven-plugin') ? 'Kotlin' : 'Java');
    }
    const maven = (top ?? folder).files.has('mvnw') ? './mvnw' : 'mvn';
    const hasSpotless = plugins.includes('spotless-maven-plugin');
    // A module is built from the top, together with the modules that it needs.
    const scope = top ? ` -pl ${posixQuote(relativeTo(top.path, folder.path))} -am` : '';
    const conventions = {
      test: `${maven} test${scope}`,
      // Checkstyle is left to the build: its rules are often set on one execution, which a bare goal would miss.
      lint: hasSpotless && `${maven} spotless:check`,
      build: `${maven} package${scope}`,
      format: hasSpotless && `${maven} spotless:apply`,
    };
    return {
      ...jvmFacts(languages, coordinates),
      folder: folder.path,
      file: 'pom.xml',
      tool: 'maven',
      name: textsOf(manifest, /^project\/artifactId$/).find((name) => !name.includes('$')),
      tools: ['Maven'],
      ...(top ? { fromTop: { folder: top.path, conventions }, coveredBy: top.path } : { conventions }),
    };
  });
}

function textsOf(pom: readonly PomValue[], pattern: RegExp): string[] {
  return pom.filter(({ path }) => pattern.test(path)).map(({ text }) => text);
}
