import { join } from 'node:path';
import * as z from 'zod/mini';
import { attempt, UserError } from '../base/errors.js';
import { SIZE_LIMITS } from '../base/limits.js';
import { readNamedText } from '../disk/named-file.js';
import { displayPath } from '../disk/paths.js';
import { requireText } from '../disk/read.js';
import { parseJson } from '../formats/json.js';
import { readShape } from '../formats/read-schema.js';
import { findKind, parseKind, parseReference, parseReferenceOfKind, type Reference } from '../library/component-id.js';
import { ownFile, type Workspace } from './workspace.js';

export const JOBS_FILES = ['generation_jobs.json', join('docs', 'generation_jobs.json')];

const jobsSchema = z.object({
  jobs: z.array(
    z.object({ category: z.string(), name: z.string(), description: z.string(), output_path: z.optional(z.string()) }),
  ),
});

type WrittenJob = z.output<typeof jobsSchema>['jobs'][number];

export interface Job {
  readonly reference: Reference;
  readonly description: string;
}

export interface Jobs {
  readonly jobs: readonly Job[];
  /** One bad job does not stop the others. */
  readonly refused: readonly { readonly name: string; readonly message: string }[];
  readonly warnings: readonly string[];
}

export function readJobs(path: string): Jobs {
  return parseJobs(requireText(path, SIZE_LIMITS.data).text, displayPath(path));
}

export function readNamedJobs(typed: string): Jobs {
  const { text, label } = readNamedText(typed, SIZE_LIMITS.data);
  return parseJobs(text, label);
}

function parseJobs(text: string, label: string): Jobs {
  const source = parseJson(text, label);
  const { value, warnings } = readShape(jobsSchema, source);
  const jobs: Job[] = [];
  const refused: Jobs['refused'][number][] = [];
  for (const [index, job] of value.jobs.entries()) {
    const reference = attempt(() => referenceOf(job));
    if (reference instanceof UserError)
      refused.push({ name: job.name, message: `${source.locate(['jobs', index])}: ${reference.message}` });
    else jobs.push({ reference, description: job.description.trim() });
  }
  return { jobs, refused, warnings };
}

/** The file always goes to the workspace's library, so `output_path` may only agree with the job's name. */
function referenceOf({ category, name, output_path: outputPath }: WrittenJob): Reference {
  const reference = parseReferenceOfKind(name, parseKind(category));
  if (!outputPath) return reference;
  const [, folder = '', file = ''] =
    /^(?:\.\/)?(?:components(?:-library)?\/)?([^/]+)\/([^/]+)$/i.exec(outputPath.trim().replaceAll('\\', '/')) ?? [];
  if (findKind(folder) === reference.kind && parseReference(file, reference.kind).id === reference.id) return reference;
  throw new UserError(`output_path: "${outputPath}" is not the place of ${reference.id} in the library.`);
}

/** The jobs file at the top of the workspace or in its docs folder, if there is one. */
export function readWorkspaceJobs({ root }: Workspace): Jobs | undefined {
  const path = JOBS_FILES.map((name) => ownFile(root, name)).find(Boolean);
  return path === undefined ? undefined : readJobs(path);
}
