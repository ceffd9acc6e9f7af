import { UserError } from '../../base/errors.js';
import { labelsOf, type Project } from '../evidence.js';
import { lastName } from '../files/names.js';
import { hasMatch, type Repository } from '../files/repository.js';

const FRAMEWORKS = {
  'github.com/gin-gonic/gin': 'Gin',
  'github.com/labstack/echo': 'Echo',
  'github.com/gofiber/fiber': 'Fiber',
  'github.com/go-chi/chi': 'chi',
  'github.com/spf13/cobra': 'Cobra',
  'google.golang.org/grpc': 'gRPC',
  'gorm.io/gorm': 'GORM',
};
const LINTER_SETTINGS = /^\.golangci\.(ya?ml|toml|json)$/;
const SQL_MODULE = /\/(jackc\/pgx|lib\/pq|go-sql-driver\/mysql|mattn\/go-sqlite3|jmoiron\/sqlx|gorm)$/;

export function detectGo(repository: Repository): Project[] {
  return repository.readAll('go.mod', parseModule).map(({ folder, manifest: { path, requires } }) => ({
    ecosystem: 'go',
    folder: folder.path,
    file: 'go.mod',
    tool: 'go',
    name: lastName(path),
    languages: ['Go'],
    frameworks: labelsOf(FRAMEWORKS, (name) => requires.includes(name)),
    domains: [requires.some((name) => SQL_MODULE.test(name)) && 'sql'],
    conventions: {
      test: 'go test ./...',
      // The linter looks for its settings in the folders above, too.
      lint: [folder, repository.folderAt('')].some((place) => hasMatch(place, LINTER_SETTINGS)) && 'golangci-lint run',
      build: 'go build ./...',
    },
  }));
}

function parseModule(text: string, label: string): { path: string; requires: string[] } {
  let path: string | undefined;
  let block: string | undefined;
  const requires: string[] = [];
  for (const line of text.split('\n')) {
    const [code = '', comment = ''] = line.split('//');
    const words = code.replaceAll('"', '').replace('(', ' ( ').trim().split(/\s+/);
    const [verb, target = ''] = block ? [block, ...words] : words;
    const name = target.replace(/\/v\d+$/, '');
    if (target === '(') block = code.includes(')') ? undefined : verb;
    else if (target === ')') block = undefined;
    else if (verb === 'module') path ||= name;
    else if (verb === 'require' && !comment.trim().startsWith('indirect')) requires.push(name);
  }
  if (!path) throw new UserError(`${label}:1: it has no module line.`);
  return { path, requires };
}
