import { labelsOf, type Project } from '../../evidence.js';
import { textAt, textsAt } from '../../files/formats.js';
import { isMember, memberPatterns } from '../../files/patterns.js';
import { hasAny, type Repository } from '../../files/repository.js';
import { declares, type PythonManager, pythonCommands } from './conventions.js';
import { type PythonProject, readPythonProject } from './manifests.js';

const FRAMEWORKS = {
  django: 'Django',
  djangorestframework: 'Django REST framework',
  flask: 'Flask',
  fastapi: 'FastAPI',
  celery: 'Celery',
  sqlalchemy: 'SQLAlchemy',
  torch: 'PyTorch',
  pandas: 'pandas',
  streamlit: 'Streamlit',
};
const TOOLS = { pytest: 'pytest', ruff: 'Ruff', mypy: 'mypy' };
const MANAGER_LABELS: Record<PythonManager, string> = { uv: 'uv', poetry: 'Poetry', pdm: 'PDM', pipenv: 'Pipenv' };
const SQL_PACKAGE = /^(sqlalchemy|sqlmodel|alembic|psycopg2?(-binary)?|asyncpg|pymysql|mysqlclient)$/;

export function detectPython(repository: Repository): Project[] {
  const projects = repository.folders.flatMap((folder) => readPythonProject(repository, folder) ?? []);
  const workspaces = projects.map(({ folder, pyproject }) => {
    const listed = (key: string): string[] => textsAt(pyproject, 'tool', 'uv', 'workspace', key);
    return { root: folder.path, patterns: memberPatterns(listed('members'), listed('exclude')) };
  });
  return projects.map((project): Project => {
    const { folder, pyproject, runtime } = project;
    const workspace = workspaces.findLast(({ root, patterns }) => isMember(root, patterns, folder.path));
    const manager = workspace ? 'uv' : managerOf(project);
    const uses = (name: string): boolean =>
      runtime.has(name) || (name === 'django' && project.packages.has(name) && folder.files.has('manage.py'));
    return {
      ecosystem: 'python',
      folder: folder.path,
      file: project.file,
      tool: manager ?? 'python',
      name: textAt(pyproject, 'project', 'name') ?? textAt(pyproject, 'tool', 'poetry', 'name'),
      languages: ['Python'],
      frameworks: labelsOf(FRAMEWORKS, uses),
      tools: [
        manager ? MANAGER_LABELS[manager] : project.hasRequirements && 'pip',
        ...labelsOf(TOOLS, (tool) => declares(project, tool)),
      ],
      domains: [uses('django') && 'django', [...runtime].some((name) => SQL_PACKAGE.test(name)) && 'sql'],
      isHost: (uses('django') && folder.files.has('manage.py')) || uses('flask') || uses('fastapi'),
      conventions: pythonCommands(project, manager),
      coveredBy: workspace?.root,
    };
  });
}

function managerOf({ folder, sections }: PythonProject): PythonManager | undefined {
  return (
    (['uv', 'poetry', 'pdm'] as const).find((manager) => hasAny(folder, `${manager}.lock`)) ??
    (hasAny(folder, 'Pipfile') ? 'pipenv' : undefined) ??
    // `tool.pdm` alone shows only a build backend.
    (['uv', 'poetry'] as const).find((manager) => sections.has(manager))
  );
}
