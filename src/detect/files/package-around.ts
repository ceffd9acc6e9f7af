import { dirname } from 'node:path';
import { isWithin } from '../../disk/paths.js';
import { listNames } from '../../disk/read.js';

const PACKAGE_MANIFEST =
  /^(?:(?:package|composer)\.json|(?:pyproject|Cargo)\.toml|setup\.py|go\.mod|pom\.xml|build\.gradle(?:\.kts)?|Gemfile|mix\.exs|Package\.swift|pubspec\.yaml|.+\.(?:gemspec|[cf]sproj|vbproj))$/;

/** The nearest folder from `start` up, and below `root`, that is a package of its own. */
export function packageAround(start: string, root: string): string | undefined {
  for (let folder = start; folder !== root && isWithin(root, folder); folder = dirname(folder)) {
    if (listNames(folder).some((name) => PACKAGE_MANIFEST.test(name))) return folder;
  }
  return undefined;
}
