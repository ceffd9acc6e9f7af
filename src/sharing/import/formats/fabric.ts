import { dirname } from 'node:path';
import { attempt } from '../../../base/errors.js';
import { titleFromName } from '../../../library/component-id.js';
import type { ImportFormat } from '../format.js';
import { promptDraft, readPrompt } from '../prompt-file.js';
import { withoutInputStub } from '../text/request-places.js';

export const fabric: ImportFormat = {
  id: 'fabric',
  read(file, sources) {
    if (file.name.toLowerCase() !== 'system.md') return undefined;
    const folder = dirname(file.path);
    const user = sources.below(folder).find(({ path, name }) => dirname(path) === folder && /^user\.md$/i.test(name));
    if (user) sources.take(user.path);
    // Every pattern opens with the same heading, which would make a useless title.
    const title = titleFromName(file.folderName);
    const { values, body } = readPrompt(file);
    const draft = promptDraft(file.folderName, { values, body: withoutInputStub(body) }, () => ({
      kind: 'protocols',
      title,
    }));
    const hasUserText = user && attempt(() => withoutInputStub(user.text())) !== '';
    return [{ ...draft, dropped: [...draft.dropped, ...(hasUserText ? [user.name] : [])] }];
  },
};
