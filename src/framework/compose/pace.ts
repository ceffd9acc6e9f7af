import type { FrontMatter } from '../../library/component.js';
import type { Pace } from '../../library/pace.js';
import type { Member } from './resolve.js';

/** Each begins with its label, by which an installed copy knows the pace of a document. */
export const PACE_PASSAGES: Readonly<Record<Pace, string>> = {
  direct: `${paceLabel('direct')} Give me what I asked for in this reply, whole. Where something is unknown, take the likeliest reading and go on; ask first only before a step that cannot be undone, or when no useful answer is possible. These instructions add to the best answer that you would give without them, and replace none of it: keep the explanations, variants and warnings that it would have had. Use the habits and steps to test and improve that answer, never as its outline. Before you send, picture me using it: mend what would break, and deal now with the next thing that I would get stuck on or have to ask. When a second way could serve me better, or I may have meant something else, cover that after the one you recommend. Add nothing when I set a form or a length, or ask a quick one-line question: then send exactly what you would have sent anyway.`,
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
