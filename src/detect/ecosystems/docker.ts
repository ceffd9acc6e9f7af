import type { Evidence } from '../evidence.js';
import { hasMatch, type Repository } from '../repository.js';

const DOCKERFILE = /^(?:Docker|Container)file(?:\.(?!md$|dockerignore$)[\w.-]+)?$|\.[Dd]ockerfile$/;
const COMPOSE_FILE = /^(?:docker-)?compose(?:\.[\w-]+)?\.ya?ml$/;

/** By name alone: these files often hold passwords. */
export function detectDocker({ folders }: Repository): Evidence[] {
  const hasCompose = folders.some((folder) => hasMatch(folder, COMPOSE_FILE));
  if (!hasCompose && !folders.some((folder) => hasMatch(folder, DOCKERFILE))) return [];
  return [{ folder: '', tools: ['Docker', hasCompose && 'Docker Compose'], domains: ['docker'] }];
}
