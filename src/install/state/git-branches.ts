// A marker holds a sum, so git reports a conflict whenever two branches have both installed a framework.
import { diffArrays } from 'diff';
import { decodeText, encodeRaw } from '../../formats/decode.js';
import { findGitConflicts, type GitConflict, NOTHING_QUOTED, sidesOf } from '../../formats/git-conflict.js';
import { inFences } from '../../formats/markdown.js';
import { markerKind } from '../../markers/marker.js';

/** The file as each branch would have it. `written` are texts of ours, which may show a conflict as a sample. */
export function branchesOf(bytes: Buffer, label: string, written: readonly string[]): Buffer[] {
  const { raw, style } = decodeText(bytes, label);
  const lines = raw.split('\n');
  const kinds = lines.map(markerKind);
  const [from, to] = kinds.includes('file') ? [0, lines.length] : [kinds.indexOf('begin'), kinds.lastIndexOf('end')];
  const unfenced = new Set(findGitConflicts(raw, inFences).map(({ start }) => start));
  const isReal = ({ start, end }: GitConflict): boolean => {
    const shown = lines
      .slice(start, end + 1)
      .join('\n')
      .replaceAll('\r', '');
    return unfenced.has(start) || (from <= start && end < to && !written.some((text) => text.includes(shown)));
  };
  const sides = sidesOf(raw, findGitConflicts(raw, NOTHING_QUOTED).filter(isReal));
  return sides.map((side) => encodeRaw(side, style) ?? Buffer.from(side));
}

/** One file again, with markers where the two still differ. */
export function joinBranches(ours: Buffer, theirs: Buffer, label: string): Buffer {
  const { raw, style } = decodeText(ours, label);
  const marker = (line: string): string => line + style.lineEnd.slice(0, -1);
  const lines: string[][] = [];
  let [first, second]: [string[], string[]] = [[], []];
  const changes = diffArrays(raw.split('\n'), decodeText(theirs, label).raw.split('\n'));
  for (const { added, removed, value } of [...changes, { added: false, removed: false, value: [] }]) {
    if (removed) first = value;
    else if (added) second = value;
    else {
      if (first.length + second.length > 0) {
        lines.push([marker('<<<<<<< ours')], first, [marker('=======')], second, [marker('>>>>>>> theirs')]);
      }
      lines.push(value);
      [first, second] = [[], []];
    }
  }
  const joined = lines.flat().join('\n');
  return encodeRaw(joined, style) ?? Buffer.from(joined);
}
