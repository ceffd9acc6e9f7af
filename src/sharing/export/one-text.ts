import { leaveOutInvisible } from '../../base/invisible-text.js';
import { plural } from '../../base/words.js';
import { membersIfResolved } from '../../framework/recipe/selection.js';
import { bundleOf } from '../../library/bundled-files.js';
import type { Exported, ExportSource } from './format.js';

/** What every format that is a single text shares: it carries nothing invisible, and it has no room for files. */
export function asOneText(subject: ExportSource, exported: Exported, format: string): Exported {
  const { text, warnings } = leaveOutInvisible('The export', exported.content.toString());
  // A card or a profile holds no instructions that could name a file.
  for (const member of format === 'agent-card' || format === 'acn' || format === 'html'
    ? []
    : membersIfResolved(subject.workspace, subject.framework.recipe)) {
    const files = bundleOf(subject.workspace.library, member);
    if (files.length === 0) continue;
    warnings.push(
      `${member.id} comes with ${plural(files.length, 'file')}, such as ${files.at(-1)?.path}, which --format ${format} cannot carry. A skill or a pack can.`,
    );
  }
  for (const warning of warnings) subject.warn(warning);
  return { ...exported, content: text };
}
