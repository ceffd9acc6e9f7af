// The result of a merge, and where in it the user's lines go when the text around them is gone.
import { BLANK, headingAbove, isBlank, isHeading, type Line, listKind } from './lines.js';

export interface LooseLines {
  /** With no blank line at either end. */
  readonly lines: readonly Line[];
  /** They stood below a blank line. */
  readonly isParagraph: boolean;
  /** The heading that they stood under, if it is no longer above their place. */
  readonly heading: Line | undefined;
}

export class MergedLines {
  #lines: Line[] = [];
  readonly #loose: { readonly loose: LooseLines; readonly at: number }[] = [];
  /** The generated lines that stand for no line of the base. Loose lines move down past these alone. */
  readonly #fresh: Set<Line>;
  #isAtSeam = false;

  constructor(fresh: readonly Line[]) {
    this.#fresh = new Set(fresh);
  }

  append(lines: readonly Line[]): void {
    for (const line of lines) {
      const isSurplus = this.#isAtSeam && isBlank(line) && !line.fenced && isBlank(this.#lines.at(-1));
      if (this.#isAtSeam && isHeading(line) && !isBlank(this.#lines.at(-1))) this.#lines.push(BLANK);
      if (!isSurplus) this.#lines.push(line);
      this.#isAtSeam &&= isBlank(line);
    }
  }

  /** For a passage with lines taken out of it, which may leave too many blank lines or too few. */
  appendPatched(lines: readonly Line[]): void {
    for (const line of lines) {
      this.#isAtSeam = true;
      this.append([line]);
    }
    this.#isAtSeam = true;
  }

  addLoose(loose: LooseLines): void {
    if (loose.lines.length > 0) this.#loose.push({ loose, at: this.#lines.length });
  }

  finish(): { text: string; displaced: number[] } {
    const places = this.#loose.map(({ at }) => at);
    for (const [index, { loose }] of this.#loose.entries()) {
      const { at, lines } = this.#place(loose, places[index] ?? 0);
      this.#lines = [...this.#lines.slice(0, at), ...lines, ...this.#lines.slice(at)];
      for (const line of lines) this.#fresh.add(line);
      for (const [later, place] of places.entries()) if (place >= at) places[later] = place + lines.length;
    }
    const firsts = new Set(this.#loose.map(({ loose }) => loose.lines[0]));
    return {
      text: this.#lines.map(({ text }) => text).join('\n'),
      displaced: this.#lines.flatMap((line, at) => (firsts.has(line) ? at + 1 : [])),
    };
  }

  #place({ lines, isParagraph, heading }: LooseLines, wanted: number): { at: number; lines: readonly Line[] } {
    const [first = BLANK] = lines;
    let at = wanted;
    if (heading) {
      // Their section has moved, or else its heading stays for their sake: under another they could mean something else.
      const moved = this.#lines.findIndex((line) => line.text === heading.text && this.#fresh.has(line));
      if (moved === -1) return this.#asParagraph(this.#sectionEnd(at, heading.level), [heading, BLANK, ...lines]);
      at = this.#sectionEnd(moved + 1);
    }
    if (isHeading(first)) return this.#asParagraph(this.#sectionEnd(at, first.level), lines);
    const listEnd = listKind(first) && this.#listEnd(first, at);
    if (listEnd) return { at: listEnd, lines };
    return isParagraph || heading || listKind(first) ? this.#asParagraph(at, lines) : { at, lines };
  }

  /** Before the next heading of `level` or higher. */
  #sectionEnd(from: number, level = 6): number {
    let at = from;
    for (let line = this.#lines[at]; line && (line.level ?? 7) > level; line = this.#lines[++at]) {
      if (!isBlank(line) && !this.#fresh.has(line)) break;
    }
    return at;
  }

  /** After the nearest item above `at` of the same kind, in the same section. */
  #listEnd(item: Line, at: number): number | undefined {
    const top = headingAbove(this.#lines, at);
    let end = this.#lines.findLastIndex(
      (line, index) => index > top && index < at && listKind(line) === listKind(item),
    );
    if (end === -1) return undefined;
    for (let next = end + 1; /^\s|^$/.test(this.#lines[next]?.text ?? '.'); next++) {
      if (!isBlank(this.#lines[next])) end = next;
    }
    return end + 1;
  }

  #asParagraph(at: number, lines: readonly Line[]): { at: number; lines: readonly Line[] } {
    const above = isBlank(this.#lines[at - 1]) ? [] : [BLANK];
    return { at, lines: [...above, ...lines, ...(this.#lines[at] && isBlank(this.#lines[at]) ? [] : [BLANK])] };
  }
}
