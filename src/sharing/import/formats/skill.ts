import { attempt, UserError } from '../../../base/errors.js';
import { decodeText } from '../../../formats/decode.js';
import { nestMarkdown } from '../../../formats/markdown.js';
import type { BundledFile } from '../../../library/bundled-files.js';
import type { ImportFormat } from '../format.js';
import { promptDraft, readPrompt } from '../prompt-file.js';
import { isTextName } from '../source-file.js';
import { asOnePart, joinBlocks } from '../text/body.js';
import { Fields } from '../text/fields.js';
import { fitsComponent } from '../usable.js';
import { isSkill, takeSkillFiles } from './skill-files.js';

/** How skills name their own folder, which has another name and place once the text is part of a framework. */
const OWN_FOLDER =
  /(?:\$\{?(?:CLAUDE_)?SKILL_(?:DIR|ROOT)\}?|\{baseDir\}|(?<![\w./-])(?:~\/|\.\/)?(?:\.\w{1,20}\/)?skills\/([\w-]{1,100}))\/(?=([\w.-]+))/g;

export const skill: ImportFormat = {
  id: 'skill',
  read(file, sources) {
    if (!isSkill(file)) return undefined;
    const { files, dropped } = takeSkillFiles(file, sources);
    const { values, body: written } = readPrompt(file);
    const name = new Fields(values).line('name') ?? file.folderName;
    const body = written.replace(OWN_FOLDER, (prefix, folder: string | undefined, entry: string) => {
      const isBundled = files.some(({ path }) => path.split('/')[0] === entry.replace(/\.+$/, ''));
      return isBundled && [undefined, name, file.folderName].includes(folder) ? '' : prefix;
    });
    const own = promptDraft(name, { values, body }, () => ({ kind: 'protocols' }));
    const draft = { ...own, files, dropped: [...own.dropped, ...dropped] };
    const reading = draft.body === '' ? [] : files.flatMap(asKnowledge);
    if (reading.length === 0) return [draft];
    // A chat cannot open files, so it can have the further reading as a part.
    const whole = { ...draft, body: joinBlocks([draft.body, '<!-- part: knowledge -->', ...reading]) };
    return [fitsComponent(whole) ? whole : draft];
  },
};

/** The format suggests references/, but skills keep their further reading in folders of any name. */
function asKnowledge({ path, bytes }: BundledFile): string[] {
  const isReading = /^references?\//i.test(path)
    ? isTextName(path)
    : /\.md$/i.test(path) && !/^(assets\/|scripts\/|(readme|licen[cs]e|changelog)\.)/i.test(path);
  const decoded = isReading ? attempt(() => decodeText(bytes, path)) : undefined;
  return !decoded || decoded instanceof UserError ? [] : [`# ${path}`, asOnePart(nestMarkdown(decoded.text, 2))];
}
