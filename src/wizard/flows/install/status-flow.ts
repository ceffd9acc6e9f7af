import { resolve } from 'node:path';
import { realPath } from '../../../disk/paths.js';
import { hostsWithIds } from '../../../hosts/registry.js';
import { globalSite, projectSite } from '../../../hosts/site.js';
import { describePlace, describeState } from '../../../install/describe.js';
import { planUninstall, repositoryAt } from '../../../install/plan.js';
import { readStatus, type Status } from '../../../install/state/status.js';
import { listPrompt } from '../../prompts/list.js';
import type { Wizard } from '../../wizard.js';
import { confirmAndApply } from './confirm-and-apply.js';
import { install } from './install-flow.js';

export async function statusFlow(wizard: Wizard): Promise<void> {
  const { session, workspace } = wizard;
  let all = readStatus(workspace);
  if (all.length === 0) session.tell('Nothing is installed yet.');
  for (; all.length > 0; all = readStatus(workspace)) {
    const { key, item } = await session.ask(
      listPrompt<Status>({
        question: 'What is installed',
        items: all.map((status) => ({
          value: status,
          label:
            status.target === '.' ? status.id : `${status.id} in ${status.global ? 'every project' : status.target}`,
          hint: [status.form, describeState(status), status.needsBuild && 'needs a build'].filter(Boolean).join(', '),
        })),
        detail: ({ hosts, files, problem, warnings = [] }) =>
          [problem, ...warnings, `For ${hosts.join(', ')}`, ...files.map(({ path, state }) => `${path}: ${state}`)]
            .filter(Boolean)
            .join('\n'),
        actions: [{ key: 'u', label: 'uninstall' }],
        enterLabel: 'upgrade',
      }),
    );
    if (key === 'escape' || !item) return;
    await session.attempt(() => (key === 'u' ? uninstall : upgrade)(wizard, item.value));
  }
}

async function upgrade(wizard: Wizard, { id, target, global, form, hosts }: Status): Promise<void> {
  const site = global ? globalSite() : projectSite(repositoryAt(resolve(wizard.workspace.root, target)));
  await install(wizard, { name: id, site, ...(form && { form, hosts: hostsWithIds(hosts) }) });
}

async function uninstall({ session, workspace }: Wizard, { id, target, global }: Status): Promise<void> {
  const site = global ? globalSite() : projectSite(realPath(resolve(workspace.root, target)));
  const done = await confirmAndApply(
    session,
    (keepEdits) => planUninstall(workspace.root, { name: id, site, keepEdits }),
    (plan) => ({ question: `Uninstall ${id}${describePlace(plan)}?` }),
  );
  if (!done) return;
  const lines = [`Uninstalled ${id}${describePlace(done.plan)}.`, ...done.backups];
  session.tell(lines.join(' '));
  session.farewell.push('', ...lines);
}
