import { type Format, pathOf } from '../../hosts/host.js';
import { fileAt } from '../../hosts/places.js';
import type { Skill } from '../../hosts/skill.js';
import { filePiece } from './pieces.js';
import type { InstallSource, Piece } from './types.js';

/**
 * The fewest places that reach every reader, given what each reader loads, its favourite first. A tie goes to the
 * choice that is loaded twice least often, then to the favourites. Readers share a handful of places, so all are tried.
 * `overheard` has, for each reader, the places that count towards twice although they are not relied on.
 */
export function fewestPlaces(loads: readonly (readonly string[])[], overheard: typeof loads = []): string[] {
  const places = [...new Set(loads.flat())];
  let best = { chosen: places, cost: Number.POSITIVE_INFINITY };
  for (let mask = 0; mask < 2 ** places.length; mask++) {
    const chosen = places.filter((_, index) => mask & (1 << index));
    const isChosen = (place: string): boolean => chosen.includes(place);
    if (!loads.every((list) => list.some(isChosen))) continue;
    const copies = [...loads, ...overheard].flat().filter(isChosen).length;
    const cost = loads.reduce((sum, list) => sum + list.findIndex(isChosen), copies * 100);
    if (chosen.length * 10_000 + cost < best.cost) best = { chosen, cost: chosen.length * 10_000 + cost };
  }
  return best.chosen;
}

/** The fewest files that bring `item` to readers of these formats. Folders that are linked count as one. */
export function fewestFiles<Item extends Skill>(
  source: InstallSource,
  readers: readonly (readonly Format<Item>[])[],
  item: Item,
): Piece[] {
  const formats = new Map<string, Format<Item>>();
  const loads = readers.map((reader) => {
    const places = reader.map((format) => {
      const place = fileAt(source.site.root, pathOf(format, item.name));
      if (!formats.has(place)) formats.set(place, format);
      return place;
    });
    return [...new Set(places)];
  });
  const chosen = fewestPlaces(loads);
  return [...formats].filter(([place]) => chosen.includes(place)).map(([, format]) => filePiece(source, format, item));
}
