import { hashText } from '../base/hash.js';
import { compareText } from '../base/words.js';
import { type Event, LIMITS, lessonProblem } from './event.js';
import { gistOf, isAlike } from './likeness.js';

/** One time that something was put forward as a lesson. */
export interface Proposal {
  readonly text: string;
  readonly at: string;
  readonly because?: string | undefined;
  /** Where it came from, unless that is the workspace's own events. */
  readonly source?: string | undefined;
}

export interface Waiting {
  /** It follows from the text, so what is accepted is what was listed. */
  readonly id: string;
  /** The first wording. */
  readonly text: string;
  readonly count: number;
  /** The other wordings. */
  readonly others: readonly string[];
  readonly because: readonly string[];
  readonly sources: readonly string[];
  readonly first: string;
  readonly last: string;
  /** Why it must be reworded before it can be accepted. */
  readonly problem?: string | undefined;
}

export function lessonId(text: string): string {
  return hashText(text).slice(0, 8);
}

/** A text that was accepted or rejected. */
export interface Settled {
  readonly text: string;
  /** Set for an acceptance. A like wording that comes later and says more is a new correction, and waits. */
  readonly acceptedAt?: string;
}

/** The most often given first. */
export function waitingLessons(proposals: readonly Proposal[], settled: readonly Settled[]): Waiting[] {
  const byText = new Map<string, Proposal[]>();
  for (const proposal of proposals.toSorted((a, b) => compareText(a.at, b.at))) {
    const same = byText.get(proposal.text);
    if (same) same.push(proposal);
    else byText.set(proposal.text, [proposal]);
  }
  for (const { text } of settled) byText.delete(text);
  const decided = settled.map(({ text, acceptedAt }) => ({ gist: gistOf(text), acceptedAt }));
  const groups: { gist: string[]; members: Proposal[] }[] = [];
  for (const [text, members] of [...byText].slice(-LIMITS.waitingLessons)) {
    const gist = gistOf(text);
    const isNews = ({ gist: known, acceptedAt }: (typeof decided)[number]): boolean =>
      acceptedAt !== undefined && gist.length > known.length && members.some(({ at }) => at > acceptedAt);
    if (decided.some((other) => isAlike(gist, other.gist) && !isNews(other))) continue;
    const group = groups.find((other) => isAlike(gist, other.gist));
    if (group) group.members = group.members.concat(members);
    else groups.push({ gist, members });
  }
  return groups.map(({ members }) => summarise(members)).sort((a, b) => b.count - a.count);
}

function summarise(members: readonly Proposal[]): Waiting {
  const distinct = (key: keyof Proposal): string[] => [...new Set(members.flatMap((member) => member[key] || []))];
  const [text = '', ...others] = distinct('text');
  const times = distinct('at').sort(compareText);
  return {
    id: lessonId(text),
    text,
    count: members.length,
    others,
    because: distinct('because'),
    sources: distinct('source'),
    first: times[0] ?? '',
    last: times.at(-1) ?? '',
    problem: lessonProblem(text),
  };
}

export interface Learned {
  readonly id: string;
  readonly text: string;
  /** When it was accepted; null for a line that was written by hand, or came with a fork or a pack. */
  readonly at: string | null;
  readonly because: string | null;
  /** The component that holds it, if the recipe does not. */
  readonly into?: string | undefined;
  /** What was waiting, where the person reworded it. */
  readonly proposed?: string | undefined;
}

/**
 * What stands in the recipe and the components, the oldest first. An event only dates such a line: whoever wrote the
 * event, it accepts nothing.
 */
export function learnedLessons(
  inRecipe: readonly string[],
  decisions: readonly Event[],
  isInComponent: (id: string, text: string) => boolean,
): Learned[] {
  const acceptances = decisions.filter(({ accepted }) => accepted);
  const learned = (text: string, event: Event | undefined): Learned => ({
    id: lessonId(text),
    text,
    at: event?.at ?? null,
    because: event?.because ?? null,
    into: event?.into,
    proposed: event?.proposed,
  });
  const shared = new Map(acceptances.map((event) => [`${event.into} ${event.accepted}`, event]));
  return [
    ...inRecipe.map((text) =>
      learned(
        text,
        acceptances.findLast(({ accepted, into }) => accepted === text && !into),
      ),
    ),
    ...[...shared.values()].flatMap((event) => {
      const { into, accepted = '' } = event;
      return into && isInComponent(into, accepted) ? learned(accepted, event) : [];
    }),
  ].sort((a, b) => compareText(a.at ?? '', b.at ?? ''));
}
