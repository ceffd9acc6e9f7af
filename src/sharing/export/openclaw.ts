import { join } from 'node:path';
import { listInWords } from '../../base/words.js';
import { assertInside, displayPath, realPath } from '../../disk/paths.js';
import type { Plan } from '../../disk/plan.js';
import { openclaw } from '../../hosts/agents/openclaw.js';
import { fileAt } from '../../hosts/places.js';
import { projectSite } from '../../hosts/site.js';
import { draftInstall } from '../../install/forms/draft-install.js';
import { planFiles } from '../../install/plan-files.js';
import type { Wanted } from '../../install/reconcile.js';
import { sameName, surveySite } from '../../install/state/survey.js';
import { readingProblems } from '../../install/warnings.js';
import { planBundle } from '../../library/bundled-files.js';
import type { ExportSource } from './format.js';

/**
 * What `install --host openclaw --as rules` writes into the agent's workspace at `folder`. An export keeps no record
 * and switches nothing off: only this framework's block in each file is touched.
 */
export function planOpenClaw({ workspace, framework, warn }: ExportSource, folder: string): Plan {
  const root = realPath(folder);
  const survey = surveySite(projectSite(root));
  const { pieces, warnings } = draftInstall(workspace, framework, survey, 'rules', [openclaw]);
  const blocks = new Map(pieces.filter(({ kind }) => kind === 'block').map((one) => [fileAt(root, one.path), one]));
  for (const path of blocks.keys()) assertInside(root, path);
  const damage = survey.damage.find(({ path }) => blocks.has(path));
  if (damage) throw damage.error;

  const present = [...survey.found, ...survey.exported].filter(({ path }) => blocks.has(path));
  const own = present.filter(({ id }) => sameName(id, framework.name));
  const wanted = new Map(
    [...blocks].map(([path, piece]): [string, Wanted] => {
      const others = present.filter((block) => block.path === path && !own.includes(block)).map(({ id }) => id);
      if (others.length > 0)
        warn(`${displayPath(path)} also holds ${listInWords(others)}, and the agent will read them all.`);
      const { gist: _, ...fields } = own.find((block) => block.path === path)?.fields ?? {};
      return [path, { ...piece, id: framework.name, fields }];
    }),
  );
  const changes = planFiles(survey, own, wanted, { bases: {} });
  const problems = changes.flatMap((change) => readingProblems(change, wanted.get(change.path), [openclaw]));
  for (const warning of [...warnings, ...problems]) warn(warning);
  const bundled = pieces.flatMap(({ sideFiles }) =>
    sideFiles ? planBundle(root, join(root, sideFiles.folder), sideFiles.files) : [],
  );
  return { root, changes: [...bundled, ...changes] };
}
