// A prompt that the user wrote, taken as a framework just as it is.

import { basename, join, resolve } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { invisibleWarnings } from '../../base/invisible-text.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { oneLine } from '../../base/words.js';
import { namesStdin, readNamedText } from '../../disk/named-file.js';
import { assertInside, displayPath } from '../../disk/paths.js';
import { findEntry, isFolder, requireText } from '../../disk/read.js';
import {
  DOCUMENT_FILES,
  DOCUMENT_KEYS,
  type DocumentKey,
  type Documents,
  mapDocuments,
} from '../../framework/compose/documents.js';
import { OWN_GOAL, type Recipe } from '../../framework/recipe/recipe.js';
import { titleFromName } from '../../library/component-id.js';
import { requireUsersText } from '../../markers/users-text.js';
import { Fields } from './text/fields.js';
import { readLooseFrontMatter } from './text/loose-front-matter.js';

const ROLE_LINE = /^[#>*_\d. \t-]{0,10}(?:your )?(?:role|persona)[*_ ]{0,4}:(.+)/gim;
const MAX_TITLE_WORDS = 7;
const MAX_DESCRIPTION = 200;

/** `typed` names a folder with the two documents, or one text, which becomes the first of them. */
export function readOwnPrompt(typed: string): Documents {
  const isPair = typed !== '' && !namesStdin(typed) && isFolder(resolve(typed));
  const documents = isPair
    ? readPair(resolve(typed), resolve(typed), SIZE_LIMITS.component)
    : { persona: requireUsersText(readNamedText(typed, SIZE_LIMITS.component)), template: '' };
  if (`${documents.persona}${documents.template}`.trim() !== '') return documents;
  throw new UserError(`${namesStdin(typed) ? 'stdin' : typed} is empty.`, 'Write the prompt first.');
}

export function ownPromptWarnings(typed: string, documents: Documents): string[] {
  const labelOf = (key: DocumentKey): string => (documents.template ? join(typed, DOCUMENT_FILES[key]) : typed);
  return [
    ...DOCUMENT_KEYS.flatMap((key) => invisibleWarnings(labelOf(key), documents[key])),
    ...(/^skill\.md$/i.test(basename(typed)) ? [`The files beside ${typed} are not taken. For those, import it.`] : []),
  ];
}

/** A link to a document may lead anywhere within `inside`. */
export function readPair(folder: string, inside: string, limit?: number): Documents {
  return mapDocuments((key) => {
    const path = findEntry(folder, DOCUMENT_FILES[key]);
    if (!path) {
      const hint = `Name a folder with ${DOCUMENT_FILES.persona} and ${DOCUMENT_FILES.template}, or one file.`;
      throw new UserError(`${displayPath(join(folder, DOCUMENT_FILES[key]))} does not exist.`, hint);
    }
    assertInside(inside, path);
    return requireUsersText({ text: requireText(path, limit).text, label: displayPath(path), path });
  });
}

/** The recipe holds the text itself, so the framework rebuilds, forks and packs without its source. */
export function ownRecipe(documents: Documents, name: string): Recipe {
  const split = attempt(() => readLooseFrontMatter(documents.persona, ''));
  const { values, body } = split instanceof UserError ? { values: {}, body: documents.persona } : split;
  const description = new Fields(values).line('description') ?? firstSentence(body);
  return {
    goal: OWN_GOAL,
    title: roleIn(body) ?? titleOfName(name),
    definition: { description, persona: [], protocol: [] },
    documents: { persona: documents.persona, template: documents.template || undefined },
  };
}

/** What the persona calls itself, in a `Role:` line or else in its first heading. */
export function roleIn(persona: string): string | undefined {
  const opening = persona.trimStart().slice(0, 2000);
  const written = [...[...opening.matchAll(ROLE_LINE)].map(([, role]) => role), /^# (.+)/.exec(opening)?.[1]];
  return written
    .map((text) => oneLine(text?.replace(/[*_"“”`]/g, '').split(/[.:](?:\s|$)| [-–—] /)[0] ?? ''))
    .find(
      (title) =>
        /^[\p{Lu}\p{Lo}]/u.test(title) &&
        title.split(' ').length <= MAX_TITLE_WORDS &&
        !/^(you|an?|to|act|persona|role|prompt|system prompt|identity|instructions)( |$)/i.test(title),
    );
}

export function titleOfName(path: string): string {
  const name = basename(path);
  return titleFromName(name === name.toUpperCase() ? name.toLowerCase() : name, 'personas');
}

function firstSentence(text: string): string {
  const paragraphs = text
    .slice(0, 10_000)
    .replace(ROLE_LINE, '')
    .replace(/^#.*/gm, '')
    .split(/\n\s*\n/);
  const prose = oneLine(paragraphs.find((one) => /\p{L}/u.test(one))?.replace(/\*\*|^\s*[->*] /g, '') ?? '');
  const sentence = [...(prose.split(/(?<=[.!?])\s|(?<=。)/)[0] ?? '')];
  return sentence.length > MAX_DESCRIPTION ? `${sentence.slice(0, MAX_DESCRIPTION - 1).join('')}…` : sentence.join('');
}
