import { resolve } from 'node:path';
import { compareText } from '../../base/words.js';
import { realPath } from '../../disk/paths.js';
import type { Form } from '../../hosts/host.js';
import type { Workspace } from '../../workspace/workspace.js';
import { formOf } from './file-marker.js';
import { readInstallRecords, targetName } from './install-record.js';
import { type Found, type Survey, sameName, surveyRepository } from './survey.js';

interface Setup {
  readonly form: Form;
  readonly hosts: readonly string[];
}

export interface Installation {
  readonly framework: string;
  /** Relative to the workspace; `.` for the workspace itself. */
  readonly target: string;
  /** Undefined when all that tells of it is a damaged marker. */
  readonly setup: Setup | undefined;
  readonly survey: Survey;
  readonly found: readonly Found[];
}

/** Where one framework is installed: in the workspace (`.`), and in the repositories that `--to` has named. */
export function installsOf(
  workspace: Workspace,
  frameworkName: string,
): { target: string; form: string; hosts: readonly string[] }[] {
  return listInstallations(workspace.root).flatMap(({ framework, target, setup, found }) =>
    setup && found.length > 0 && sameName(framework, frameworkName) ? [{ target, ...setup }] : [],
  );
}

/** With `root`, only those in that repository. */
export function listInstallations(workspaceRoot: string, root?: string): Installation[] {
  const records = readInstallRecords(workspaceRoot, root);
  const targets = new Set([targetName(workspaceRoot, root ?? workspaceRoot), ...records.map(({ target }) => target)]);
  return [...targets].flatMap((target) => {
    const survey = surveyRepository(realPath(resolve(workspaceRoot, target)));
    const recorded = records.filter((record) => record.target === target);
    const names = new Set([
      ...survey.found.map(({ id }) => id),
      ...survey.damage.flatMap(({ ids }) => ids),
      ...recorded.map(({ framework }) => framework),
    ]);
    const distinct = [...names].filter((name, at, all) => all.findIndex((other) => sameName(other, name)) === at);
    return distinct.sort(compareText).map((framework) => {
      const found = survey.found.filter(({ id }) => sameName(id, framework));
      const record = recorded.find((candidate) => sameName(candidate.framework, framework));
      const setup = setupOf(found) ?? (record && { form: record.form, hosts: record.hosts });
      return { framework, target, setup, survey, found };
    });
  });
}

/** What the markers of one framework say. A starter that the user has taken over is not kept up to date. */
export function setupOf(found: readonly Found[]): Setup | undefined {
  const witness = found.find(({ kind }) => kind !== 'starter') ?? found[0];
  const form = witness && formOf(witness);
  return form && { form, hosts: witness.fields.hosts?.split(',') ?? [] };
}
