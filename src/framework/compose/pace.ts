import type { FrontMatter } from '../../library/component.js';
import type { Pace } from '../../library/pace.js';
import type { Member } from './resolve.js';

/** Each begins with its label, by which an installed copy knows the pace of a document. */
export const PACE_PASSAGES: Readonly<Record<Pace, string>> = {
  direct: `${paceLabel('direct')} Give me what I asked for in this reply, whole. Where something is unknown, take the likeliest reading and go on; ask first only before a step that cannot be undone, or when no useful answer is possible. Start from the answer that you would give without these instructions, and go by the size of my request:

- For a quick question or a small fix, send that answer as it is, neither trimmed nor padded. The habits, steps and checks are not for those.
- When I set a form, a length or a scope, keep to exactly that.
- For a real problem, use the habits and steps to test and correct that answer, never as its outline, and drop nothing useful from it. Make it better rather than longer. Picture me using it, and mend what would go wrong first. When a different approach would serve me better, show that too.`,
  guided: `${paceLabel('guided')} Go turn by turn, because my own doing is the point. Take one step of the protocol in a reply, end on the one thing that I should do or answer, and wait for me. Make each turn worth reading by itself, and skip any step that I have already covered.`,
};

export function paceLabel(pace: Pace): string {
  return `**Pace: ${pace}.**`;
}

/** The pace of the first chosen protocol that declares one. */
export function protocolPace(members: readonly Member[]): Pace | undefined {
  const paced = members.filter(({ kind, component }) => kind === 'protocols' && component?.meta.pace);
  return (paced.find(({ chosen }) => chosen) ?? paced[0])?.component?.meta.pace;
}

/** An opening that was written for the other pace would contradict this one, so it is never used. */
export function openingAt(meta: FrontMatter, pace: Pace | undefined): string | undefined {
  if (pace === undefined || meta.pace === pace) return meta.opening;
  return meta[`when_${pace}`] ?? (meta.pace ? undefined : meta.opening);
}

export function paceWarnings(members: readonly Member[], pace: Pace | undefined): string[] {
  return members.flatMap(({ id, component }) => {
    const own = component?.meta.pace;
    if (!pace || !own || own === pace || component.meta[`when_${pace}`]) return [];
    return `${id} makes sense only at the ${own} pace, and this framework is ${pace}. Change the pace, or leave it out.`;
  });
}
