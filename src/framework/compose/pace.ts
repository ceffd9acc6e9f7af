import type { FrontMatter } from '../../library/component.js';
import type { Pace } from '../../library/pace.js';
import type { Member } from './resolve.js';

/** Each begins with its label, by which an installed copy knows the pace of a document. */
export const PACE_PASSAGES: Readonly<Record<Pace, string>> = {
  direct: `${paceLabel('direct')} Give me what I asked for in this reply, whole. Where something is unknown, take the likeliest reading and go on; ask first only before a step that cannot be undone, or when no useful answer is possible. Start from the best answer that you would give without these instructions, with the same explanations, variants and warnings, at the same length. Use the habits and steps to test that answer, never as its outline: picture me using it, and mend what would break. Then add at most one thing, the one that I would most regret not being told, such as where I will get stuck next or a better way to do it. A quick question needs no addition, and when I set a form or a length, keep to it.`,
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
