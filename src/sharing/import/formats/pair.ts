import { dirname } from 'node:path';
import { DOCUMENT_FILES } from '../../../framework/compose/documents.js';
import { standingDocuments } from '../../../framework/compose/system-prompt.js';
import type { ImportedComponent, ImportFormat } from '../format.js';
import { roleIn, titleOfName } from '../own-prompt.js';
import { asOnePart } from '../text/body.js';
import { withRequestPlaces } from '../text/request-places.js';

/** Folders whose name says nothing of what is in them. */
const GENERIC_FOLDER = /^(in|src|docs?|out(put)?|prompts?|personas?|frameworks?|downloads|desktop|te?mp|v?\d+)?$/i;
const RECALL = /^[#*_ ]*recall persona\b[:*_ ]*\s*(?:.+\n?){0,3}\n(?:\s*-{3,}\n)?/i;

/**
 * The two documents become a framework as they are. For use in other frameworks they also become a persona and a
 * protocol, without the acknowledgement and the recall line, which a build adds itself.
 */
export const pair: ImportFormat = {
  id: 'pair',
  read(file, sources) {
    if (file.name.toLowerCase() !== DOCUMENT_FILES.persona.toLowerCase()) return undefined;
    const folder = dirname(file.path);
    const second = sources
      .below(folder)
      .find(
        ({ path, name }) => dirname(path) === folder && name.toLowerCase() === DOCUMENT_FILES.template.toLowerCase(),
      );
    const documents = { persona: file.text(), template: second?.text() ?? '' };
    if (second) sources.take(second.path);
    const role = roleIn(documents.persona);
    const name = (GENERIC_FOLDER.test(file.folderName) && role?.replace(/^the /i, '')) || file.folderName;
    const title = role ?? titleOfName(name);
    const standing = standingDocuments(documents);
    const part = (kind: ImportedComponent['kind'], own: string, text: string): ImportedComponent => {
      return { name, kind, fields: { title: own }, body: asOnePart(text.trim()), dropped: [] };
    };
    const persona = part('personas', title, standing.persona);
    const protocol = part(
      'protocols',
      title.replace(/^the /i, ''),
      withRequestPlaces(standing.template.replace(RECALL, '')),
    );
    if (!second) return [persona];
    const [first = persona, ...rest] = [persona, protocol].filter(({ body }) => body !== '');
    return [{ ...first, documents }, ...rest];
  },
};
