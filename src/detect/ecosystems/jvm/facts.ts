import { labelsOf, type Project } from '../../evidence.js';
import { pathIn } from '../../files/names.js';
import type { Repository } from '../../files/repository.js';

const SOURCE_FOLDERS = { java: 'Java', kotlin: 'Kotlin', scala: 'Scala', groovy: 'Groovy' };
const FRAMEWORKS = {
  'org.springframework.boot': 'Spring Boot',
  'io.quarkus': 'Quarkus',
  'io.micronaut': 'Micronaut',
  'io.ktor': 'Ktor',
  'org.hibernate.orm': 'Hibernate',
};
const SQL_LIBRARY = /postgresql|mysql-connector|flyway|liquibase|jooq|mybatis|data-jpa|starter-jdbc/;

export function sourceLanguages(repository: Repository, folder: string): string[] {
  return labelsOf(SOURCE_FOLDERS, (name) => repository.folderAt(pathIn(folder, `src/main/${name}`)) !== undefined);
}

/** What Maven and Gradle share. `coordinates` is text that names the build's plugins and dependencies. */
export function jvmFacts(
  languages: readonly string[],
  coordinates: string,
  isAndroid = false,
): Omit<Project, 'folder' | 'file' | 'tool'> {
  return {
    ecosystem: 'jvm',
    languages,
    frameworks: [isAndroid && 'Android', ...labelsOf(FRAMEWORKS, (group) => coordinates.includes(group))],
    domains: [SQL_LIBRARY.test(coordinates) && 'sql'],
  };
}
