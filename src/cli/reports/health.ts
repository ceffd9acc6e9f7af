import { healthSections, readHealth } from '../../actions/health/findings.js';
import type { Site } from '../../hosts/site.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Output } from '../output.js';

export async function showHealth(out: Output, workspace: Workspace, sites?: readonly Site[]): Promise<void> {
  const { findings, warnings } = await readHealth(workspace, sites);
  out.warn(...warnings);
  out.result({ findings }, () =>
    healthSections(findings)
      .map(({ title, lines }) => [title, ...lines.map(({ text }) => text)].join('\n'))
      .join('\n\n'),
  );
}
