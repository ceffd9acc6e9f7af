// Parts of a framework are taken from its documents, not from its components, so that hand edits come along.
import { attempt, UserError } from '../../base/errors.js';
import { headingOf, scanMarkdown, trimBlankLines } from '../../formats/markdown.js';
import type { StoredFramework } from '../../framework/build/stored-framework.js';
import { compose } from '../../framework/compose/compose.js';
import { HEADINGS } from '../../framework/compose/documents.js';
import type { Workspace } from '../../workspace/workspace.js';

export interface Domain {
  readonly name: string;
  readonly title: string;
  readonly globs: readonly string[];
}

interface Cut {
  /** What stood under the heading; empty when there is no such heading. */
  readonly body: string;
  /** The text without the heading and its body. */
  readonly rest: string;
}

export function domainsOf(workspace: Workspace, { name, recipe }: StoredFramework): Domain[] | UserError {
  const composition = attempt(() => compose(workspace, name, recipe));
  if (composition instanceof UserError) return composition;
  return composition.members.flatMap(({ kind, name, component }, index) => {
    const title = composition.passages[index]?.title ?? name;
    return kind === 'domains' ? [{ name, title, globs: component?.meta.globs ?? [] }] : [];
  });
}

/** The titles of the constraints with `severity: warning`. */
export function advisoryConstraints(workspace: Workspace, { name, recipe }: StoredFramework): string[] {
  const { members, passages } = compose(workspace, name, recipe);
  return passages
    .filter(({ kind }, index) => kind === 'constraints' && members[index]?.component?.meta.severity === 'warning')
    .map(({ title }) => title);
}

/** Cuts out the last section with this heading line; with `parent`, the last within that section. */
export function cutSection(text: string, heading: string, parent?: string): Cut {
  const { lines } = scanMarkdown(text);
  const rangeOf = (wanted: string, from: number, to: number): [number, number] | undefined => {
    const start = lines.findLastIndex(
      (line, at) => at >= from && at < to && !line.fenced && line.text.trim() === wanted,
    );
    const next = lines.findIndex((line, at) => at > start && (headingOf(line)?.level ?? 7) <= wanted.indexOf(' '));
    return start === -1 ? undefined : [start, next === -1 ? lines.length : next];
  };
  const within = parent === undefined ? ([0, lines.length] as const) : rangeOf(parent, 0, lines.length);
  const [start, end] = (within && rangeOf(heading, within[0], within[1])) ?? [];
  if (start === undefined) return { body: '', rest: text };
  const texts = lines.map((line) => line.text);
  return {
    body: trimBlankLines(texts.slice(start + 1, end).join('\n')),
    rest: [...texts.slice(0, start), ...texts.slice(end)].join('\n'),
  };
}

export function cutDomain(text: string, { title }: Domain): Cut {
  const { body, rest } = cutSection(text, `### ${title}`, HEADINGS.project);
  const project = cutSection(rest, HEADINGS.project);
  return { body, rest: project.body === '' ? project.rest : rest };
}
