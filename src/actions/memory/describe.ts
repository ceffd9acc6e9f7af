import { listInWords, plural } from '../../base/words.js';
import type { Learned, Waiting } from '../../memory/lessons.js';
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
