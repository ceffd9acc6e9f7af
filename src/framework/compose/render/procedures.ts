import { oneLine } from '../../../base/words.js';
import { type Mode, protocolIdsOf } from '../../recipe/tailored.js';
import type { Passage } from '../passage.js';
import { bullets, join, numbered, ofKind, type RenderInput, section } from './blocks.js';

/** A protocol, a tailored mode, or a mode that is built on a protocol. */
export interface Procedure extends Omit<Passage, 'id'> {
  readonly mode?: Mode;
}

export function proceduresOf(input: RenderInput): Procedure[] {
  const protocols = ofKind(input, 'protocols');
  const modes = input.modes.flatMap((mode): Procedure[] => {
    const bases = protocols.filter(({ id }) => protocolIdsOf(mode).includes(id));
    const steps = mode.steps?.map(oneLine) ?? [];
    if (bases.length === 0 && steps.length === 0) return [];
    const added = bases.length > 0 ? section('Also:', bullets(steps)) : numbered(steps);
    return [
      {
        kind: 'protocols',
        chosen: true,
        title: oneLine(mode.name),
        inputs: bases.flatMap(({ inputs }) => inputs),
        done: mode.done?.length ? mode.done.map(oneLine) : bases.flatMap(({ done }) => done),
        opening: mode.opening ?? bases.find(({ opening }) => opening)?.opening,
        text: (level) => join(...bases.map((base) => base.text(level)), added),
        mode,
      },
    ];
  });
  const taken = input.modes.flatMap(protocolIdsOf);
  return [...modes, ...protocols.filter(({ id }) => !taken.includes(id))];
}

/** The modes that there is a choice between. One alone is simply the protocol. */
export function modesAmong(procedures: readonly Procedure[]): Procedure[] {
  const modes = procedures.filter(({ mode }) => mode);
  return modes.length > 1 ? modes : [];
}
