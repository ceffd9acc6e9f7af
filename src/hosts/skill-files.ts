import { findInvisible, leaveOutInvisible } from '../base/invisible-text.js';
import { displayPath } from '../disk/paths.js';
import { headingOf, scanMarkdown } from '../formats/markdown.js';
import { passageOf } from '../framework/compose/passage.js';
import type { Member } from '../framework/compose/resolve.js';
import type { Values } from '../framework/compose/variables.js';
import {
  type BundledFile,
  bundleFolder,
  bundleOf,
  bundleWarnings,
  freePath,
  joinBundles,
  subfolderNote,
} from '../library/bundled-files.js';
import type { Library } from '../library/library.js';

const ON_DEMAND = { knowledge: 'Background', data: 'Reference data' } as const;
const MAX_TOPICS = 6;

/** A text with the files that it points to. */
export interface WithFiles {
  readonly body: string;
  readonly files: readonly BundledFile[];
  readonly warnings: readonly string[];
}

/** The bundled files of all the members, in one folder. */
export function withBundles(library: Library, members: readonly Member[], body: string): WithFiles {
  const bundles = members.flatMap(({ component }) =>
    component ? { ...component, files: bundleOf(library, component) } : [],
  );
  const { files, subfolders } = joinBundles(bundles);
  const notes = bundles.flatMap(({ title }, at) =>
    subfolders[at] ? `\n${subfolderNote(title, subfolders[at])}\n` : [],
  );
  const warnings = bundles.flatMap((bundle) => bundleWarnings(displayPath(bundleFolder(bundle.path)), bundle.files));
  return { body: body + notes.join(''), files, warnings };
}

/**
 * Moves knowledge and data parts to `references/`, where they cost nothing until the agent needs them. A part that the
 * framework did not select is offered there too. One that was edited or deleted by hand is left as the user has it.
 */
export function withReferences(text: WithFiles, members: readonly Member[], given: readonly Values[]): WithFiles {
  let { body } = text;
  const files = [...text.files];
  const warnings = [...text.warnings];
  const offers: string[] = [];
  for (const member of members) {
    for (const part of ['knowledge', 'data'] as const) {
      const written = member.component?.parts[part];
      // An imported skill's knowledge is a copy of its bundled files, each under its path.
      if (!written || text.files.some(({ path }) => `${written}\n`.includes(`# ${path}\n`))) continue;
      const passage = passageOf({ ...member, parts: [part] }, given, () => {});
      const textAt = (level: number): string => findInvisible(passage.text(level)).text;
      const isSelected = member.parts.includes(part);
      const printed = [textAt(3), textAt(4)].find((one) => body.includes(`\n\n${one}\n`));
      if (isSelected && !printed) continue;

      const path = freePath(`references/${member.name.replaceAll('_', '-')}-${part}`, files);
      const label = `${ON_DEMAND[part]} for ${passage.title}`;
      const content = textAt(2);
      files.push({ path, bytes: Buffer.from(`# ${label}\n\n${content}\n`), executable: false });
      const pointer = `${label}${topicsOf(content)} is in \`${path}\`. Read it when the task calls for it.`;
      if (isSelected) body = body.replace(`\n\n${printed}\n`, () => `\n\n${pointer}\n`);
      else {
        offers.push(pointer);
        warnings.push(...leaveOutInvisible(`The ${part} part of ${member.id}`, written).warnings);
      }
    }
  }
  return {
    body: offers.length > 0 ? `${body}\n## Further reading\n\n${offers.join('\n\n')}\n` : body,
    files,
    warnings,
  };
}

/** Its headings, by which the agent can tell whether to open it. */
function topicsOf(content: string): string {
  const headings = scanMarkdown(content).lines.flatMap((line) => headingOf(line) ?? []);
  const topics = headings.filter(({ level }) => level === 2).slice(0, MAX_TOPICS);
  return topics.length > 0 ? ` (${topics.map(({ title }) => title).join('; ')})` : '';
}
