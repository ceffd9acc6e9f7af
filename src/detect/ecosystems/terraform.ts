import type { Evidence } from '../evidence.js';
import { hasMatch, type Repository } from '../repository.js';

/** By name alone: these files, their variables and their state often hold secrets. */
export function detectTerraform({ folders }: Repository): Evidence[] {
  return folders
    .filter((folder) => hasMatch(folder, /\.tf(\.json)?$/))
    .map((folder) => ({
      folder: folder.path,
      tools: ['Terraform'],
      domains: ['terraform'],
      // `terraform test` is never proposed: it creates real infrastructure.
      run: { tool: 'terraform', source: 'standard', commands: { lint: folder.files.has('.tflint.hcl') && 'tflint' } },
    }));
}
