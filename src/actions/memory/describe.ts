import { listInWords, plural } from '../../base/words.js';
import { siteFlag } from '../../install/describe.js';
import { hasCritic, listInstallations } from '../../install/state/installations.js';
import { type Status, statusOf } from '../../install/state/status.js';
import { sameName } from '../../install/state/survey.js';
import type { Learned, Waiting } from '../../memory/lessons.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Review } from './review.js';

const MOST_DETAILS = 3;

export function dayOf(time: string): string {
  return time.slice(0, 10);
}

/** What helps a person to decide on it. */
export function waitingDetails({ others, because, sources, last, problem }: Waiting): string[] {
  return [
    ...because.slice(0, MOST_DETAILS).map((reason) => `Because: ${reason}`),
    ...others.slice(0, MOST_DETAILS).map((text) => `Also put as: ${text}`),
    `Last on ${dayOf(last)}${sources.length > 0 ? `, from ${listInWords(sources)}` : ''}.`,
    ...(problem ? [`It ${problem}, so it needs rewording.`] : []),
  ];
}

export function learnedDetails({ at, because, proposed, into }: Learned): string[] {
  return [
    ...(because ? [`Because: ${because}`] : []),
    ...(proposed ? [`Proposed as: ${proposed}`] : []),
    ...(into ? [`Added to ${into}.`] : []),
    ...(at ? [] : ['It was written by hand, or came with a fork or a pack.']),
  ];
}

export function reportLines({ framework, learned, rejected, waiting, cap }: Review): string[] {
  const inRecipe = learned.filter(({ into }) => !into).length;
  const indented = (lines: readonly string[]): string[] => lines.map((line) => `${' '.repeat(12)}${line}`);
  return [
    `${framework.name} has learned ${plural(learned.length, 'lesson')}. Its recipe holds ${inRecipe} of at most ${cap}.`,
    ...learned.flatMap((one) => [
      `${dayOf(one.at ?? 'undated').padEnd(12)}${one.text}  (${one.id})`,
      ...indented(learnedDetails(one)),
    ]),
    ...(rejected.length > 0 ? ['', 'Turned down:'] : []),
    ...rejected.flatMap(({ at, text, because }) => [`${dayOf(at)}  ${text}`, ...indented(because ? [because] : [])]),
    ...(waiting.length > 0 ? ['', `Waiting for review: ${plural(waiting.length, 'lesson')}.`] : []),
  ];
}

function installsNamed(workspace: Workspace, name: string): Status[] {
  return listInstallations(workspace.root)
    .filter(
      ({ framework, setup, otherWorkspace }) =>
        !otherWorkspace && (sameName(framework, name) || hasCritic(setup, name)),
    )
    .map((one) => statusOf(workspace, one));
}

/** No agent follows a lesson until its install is upgraded, and `refresh` reaches one place at a time. */
export function upgradeLines(workspace: Workspace, name: string): string[] {
  const commands = installsNamed(workspace, name)
    .filter(({ state }) => state !== 'current' && state !== 'missing')
    .map((install) => `  forgent-wizard refresh${siteFlag(workspace.root, install)}`);
  return commands.length > 0 ? ['Its installs are outdated now. To upgrade them:', ...new Set(commands)] : [];
}

/** After a user-level install, agents leave lessons in projects that we have no list of. */
export function elsewhereLines(workspace: Workspace, name: string): string[] {
  if (!installsNamed(workspace, name).some(({ global }) => global)) return [];
  const command = `forgent-wizard evolve ${shellQuote(name)} --to DIR`;
  return [`It is installed for every project, and each keeps its own lessons. To see those of one: ${command}`];
}
