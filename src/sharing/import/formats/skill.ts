import { dirname } from 'node:path';
import { attempt, UserError } from '../../../base/errors.js';
import { isWithin, portablePath } from '../../../disk/paths.js';
import { nestMarkdown } from '../../../formats/markdown.js';
import { asOnePart, joinBlocks } from '../body.js';
import { Fields } from '../fields.js';
import type { ImportFormat, SourceFile, Sources } from '../format.js';
import { promptDraft, readPrompt } from '../prompt-file.js';
import { isTextName } from '../source-file.js';

const isSkill = ({ name }: SourceFile): boolean => name.toLowerCase() === 'skill.md';

/** The format suggests references/, but skills keep their further reading in folders of any name. */
function isReading(place: string): boolean {
  if (/^references?\//i.test(place)) return isTextName(place);
  return /\.md$/i.test(place) && !/^(assets\/|scripts\/|(readme|licen[cs]e|changelog)\.)/i.test(place);
}

export const skill: ImportFormat = {
  id: 'skill',
  read(file, sources) {
    if (!isSkill(file)) return undefined;
    const folder = dirname(file.path);
    const companions = companionsOf(file, sources);
    for (const { path } of companions) sources.take(path);
    const prompt = readPrompt(file);
    const name = new Fields(prompt.values).line('name') ?? file.folderName;
    const draft = promptDraft(name, prompt, () => ({ kind: 'protocols' }));

    const references: string[] = [];
    const dropped = [...draft.dropped];
    for (const companion of companions) {
      const place = portablePath(folder, companion.path);
      const text = isReading(place) ? attempt(() => companion.text()) : undefined;
      if (text === undefined || text instanceof UserError) dropped.push(place);
      else references.push(`# ${place}`, asOnePart(nestMarkdown(text, 2)));
    }
    const hasKnowledge = draft.body !== '' && references.length > 0;
    const body = hasKnowledge ? joinBlocks([draft.body, '<!-- part: knowledge -->', ...references]) : draft.body;
    return [{ ...draft, body, dropped }];
  },
};

/** A repository that is a skill may hold further skills, a persona and its hosts' folders. Those stand for themselves. */
function companionsOf(file: SourceFile, sources: Sources): SourceFile[] {
  const folder = dirname(file.path);
  const others = sources.below(folder).filter((other) => other !== file && other.name !== 'persona.json');
  const nested = others.filter(isSkill).map(({ path }) => dirname(path));
  return others.filter(
    ({ path }) => !portablePath(folder, path).startsWith('.') && !nested.some((inner) => isWithin(inner, path)),
  );
}
