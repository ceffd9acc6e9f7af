export interface MarkdownLine {
  readonly text: string;
  /** Inside a code fence, or one of its two fence lines. */
  readonly fenced: boolean;
}

export interface ScannedMarkdown {
  readonly lines: readonly MarkdownLine[];
  /** The fence line that would close a block left open at the end. */
  readonly unclosedFence: string | undefined;
}

export function scanMarkdown(text: string): ScannedMarkdown {
  let open: { indent: string; marks: string } | undefined;
  const lines = text.split('\n').map((line) => {
    const [, lead = '', marks, info = ''] = /^([ \t]*(?:(?:[-*+]|\d{1,9}[.)]) +)?)(`{3,}|~{3,})(.*)$/s.exec(line) ?? [];
    const wasOpen = open !== undefined;
    if (marks && open) {
      const closes = marks.startsWith(open.marks) && `${lead}${info}`.trim() === '';
      if (closes && lead.length < open.indent.length + 4) open = undefined;
    } else if (marks && !(marks.startsWith('`') && info.includes('`'))) {
      open = { indent: lead.replace(/\S/g, ' '), marks };
    }
    return { text: line, fenced: wasOpen || open !== undefined };
  });
  return { lines, unclosedFence: open && open.indent + open.marks };
}

export function headingOf({ text, fenced }: MarkdownLine): { level: number; title: string } | undefined {
  const match = fenced ? null : /^ {0,3}(#{1,6})(?:[ \t](.*))?$/s.exec(text);
  return match?.[1] ? { level: match[1].length, title: (match[2] ?? '').trim() } : undefined;
}

/** Shifts headings so that the highest is at `level`, and closes a fence that would swallow what follows. */
export function nestMarkdown(text: string, level: number): string {
  const scanned = scanMarkdown(text);
  const lines = withoutUnderlinedHeadings(scanned.lines);
  const highest = lines.reduce((least, line) => Math.min(least, headingOf(line)?.level ?? 6), 6);
  const nested = lines.map((line) => {
    const heading = headingOf(line);
    return heading ? `${'#'.repeat(Math.min(6, heading.level - highest + level))} ${heading.title}` : line.text;
  });
  return [...nested, ...(scanned.unclosedFence ? [scanned.unclosedFence] : [])].join('\n');
}

/** Underlined headings have two levels only, so they become `#` ones that can be shifted. */
function withoutUnderlinedHeadings(lines: readonly MarkdownLine[]): MarkdownLine[] {
  const result: MarkdownLine[] = [];
  for (const line of lines) {
    const above = result.at(-1);
    const standsAlone = (result.at(-2)?.text ?? '').trim() === '';
    const underline = line.fenced ? undefined : /^(={3,}|-{3,})[ \t]*$/.exec(line.text)?.[1];
    if (underline && above && standsAlone && /^[\p{L}\p{N}]/u.test(above.text) && !/^\d+[.)] /.test(above.text)) {
      result[result.length - 1] = { text: `${underline.startsWith('=') ? '#' : '##'} ${above.text}`, fenced: false };
    } else result.push(line);
  }
  return result;
}

/** Drops blank lines at both ends, but not the first line's indentation. */
export function trimBlankLines(text: string): string {
  const start = text.lastIndexOf('\n', text.length - text.trimStart().length) + 1;
  return text.slice(start).trimEnd();
}

/** A code span that holds any text. */
export function codeSpan(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const ticks = '`'.repeat(longestRun + 1);
  return longestRun > 0 ? `${ticks} ${text} ${ticks}` : `${ticks}${text}${ticks}`;
}
