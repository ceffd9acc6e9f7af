// Containers, CI and Terraform, known by file names alone: these files often hold secrets.
import { type Domain, labelsOf } from './evidence.js';
import { hasMatch, ownFolders, type Repository } from './files/repository.js';

const DOCKERFILE = /^(?:Docker|Container)file(?:\.(?!md$|dockerignore$)[\w.-]+)?$|\.[Dd]ockerfile$/;
const COMPOSE_FILE = /^(?:docker-)?compose(?:\.[\w-]+)?\.ya?ml$/;
const SERVICES = {
  '.gitlab-ci.yml': 'GitLab CI',
  '.circleci/config.yml': 'CircleCI',
  'azure-pipelines.yml': 'Azure Pipelines',
  'bitbucket-pipelines.yml': 'Bitbucket Pipelines',
  '.travis.yml': 'Travis CI',
  Jenkinsfile: 'Jenkins',
};

export function detectInfrastructure(repository: Repository): {
  tools: (string | false)[];
  domains: (Domain | false)[];
} {
  const folders = ownFolders(repository);
  const found = (pattern: RegExp): boolean => folders.some((folder) => hasMatch(folder, pattern));
  const hasCompose = found(COMPOSE_FILE);
  const hasDocker = hasCompose || found(DOCKERFILE);
  const hasTerraform = found(/\.tf(\.json)?$/);
  const services = labelsOf(SERVICES, repository.has);
  if (hasMatch(repository.folderAt('.github/workflows'), /\.ya?ml$/)) services.unshift('GitHub Actions');
  return {
    tools: [hasDocker && 'Docker', hasCompose && 'Docker Compose', hasTerraform && 'Terraform', ...services],
    domains: [
      found(/\.sql$/i) && 'sql',
      hasDocker && 'docker',
      hasTerraform && 'terraform',
      services.length > 0 && 'ci_pipelines',
    ],
  };
}
