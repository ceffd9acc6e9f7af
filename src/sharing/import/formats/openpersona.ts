import { basename, dirname, isAbsolute, join } from 'node:path';
import { attempt, UserError } from '../../../base/errors.js';
import { oneLine } from '../../../base/words.js';
import { displayPath, isWithin } from '../../../disk/paths.js';
import { exists } from '../../../disk/read.js';
import { isRecord } from '../../../formats/located-source.js';
import { nestMarkdown } from '../../../formats/markdown.js';
import type { UseEntry } from '../../../library/uses.js';
import type { ImportFormat, SourceFile, Sources } from '../format.js';
import { dataOf, isTextName, sourceFile } from '../source-file.js';
import { asOnePart, bulletList, joinBlocks } from '../text/body.js';
import { Fields } from '../text/fields.js';

export const openPersona: ImportFormat = {
  id: 'openpersona',
  read(file, sources) {
    const json = dataOf(file);
    const isGrouped = isRecord(json?.value.soul) && isRecord(json.value.soul.identity);
    if (!json || !(isGrouped || 'personaName' in json.value || /^persona\.json$/i.test(file.name))) return undefined;
    const top = new Fields(json.value);
    const soul = top.group('soul');
    // The flat form has the same keys, all at the top.
    const group = (name: string): Fields => (isGrouped ? soul.group(name) : top);
    const [identity, character, aesthetic] = [group('identity'), group('character'), group('aesthetic')];
    const title = identity.line('personaName');
    if (!title) throw new UserError(`${json.locate(['soul', 'identity'])}: personaName is missing.`);

    const bio = identity.line('bio');
    const traits = Object.entries({
      Role: identity.list('role') ?? identity.list('personaType'),
      Personality: character.list('personality'),
      'Speaking style': character.list('speakingStyle'),
      Vibe: aesthetic.list('vibe'),
      Nature: aesthetic.list('creature'),
      Age: aesthetic.list('age'),
    }).flatMap(([label, items]) => (items ? `**${label}:** ${items.join(', ')}` : []));
    const guide = character.text('behaviorGuide');
    const guideText = guide?.startsWith('file:')
      ? readGuide(
          guide,
          file,
          sources,
          json.locate(isGrouped ? ['soul', 'character', 'behaviorGuide'] : ['behaviorGuide']),
        )
      : guide;
    const evolution = top.group('evolution');
    const fixed = [evolution.group('instance'), evolution].flatMap(
      (one) => one.group('boundaries').list('immutableTraits') ?? [],
    );
    const manifest = manifestBeside(file, sources);
    const uses = [top, ...(manifest ? [manifest] : [])].flatMap(softReferences);
    const body = joinBlocks([
      `You are ${title}.${bio ? ` ${bio}` : ''}`,
      bulletList(traits),
      section('Background', character.list('background')?.join('\n\n')),
      section('Capabilities', asList(character.list('capabilities'))),
      section('Boundaries', asList(character.list('boundaries'))),
      section('What never changes', bulletList(fixed)),
      section('Behaviour', guideText),
    ]);
    const name = identity.line('slug') ?? title;
    const origin = { author: top.line('author'), license: top.line('license') };
    const fields = {
      title,
      description: bio,
      tags: top.list('tags'),
      version: top.line('version'),
      origin,
      uses: uses.length > 0 ? uses : undefined,
      locked: fixed.length > 0 || undefined,
    };
    const absent = guide && guideText === undefined ? [`behaviorGuide (${oneLine(guide)} does not exist)`] : [];
    return [{ name, kind: 'personas', fields, body: asOnePart(body), dropped: [...top.unread(), ...absent] }];
  },
};

/** An older pack lists what it uses in manifest.json, which is beside persona.json or beside its soul/ folder. */
function manifestBeside(persona: SourceFile, sources: Sources): Fields | undefined {
  const folder = dirname(persona.path);
  const path = [folder, ...(persona.folderName === 'soul' ? [dirname(folder)] : [])]
    .map((place) => join(place, 'manifest.json'))
    .find((place) => isWithin(sources.root, place) && exists(place));
  const layers = path && attempt(() => dataOf(sourceFile(sources.root, path))?.value.layers);
  if (!path || layers instanceof UserError || !isRecord(layers)) return undefined;
  sources.take(path);
  return new Fields(layers);
}

/** A faculty is a skill too, as far as an agent can tell. Each is a name, or an object with one. */
function softReferences(fields: Fields): UseEntry[] {
  const named = (value: unknown): UseEntry[] | undefined => {
    const entries = [value].flat().map((item) => {
      const entry = new Fields(isRecord(item) ? item : { name: item });
      return { skill: entry.line('name'), for: entry.line('description'), install: entry.line('install') };
    });
    return entries.every(({ skill }) => skill) ? entries : undefined;
  };
  return ['skills', 'faculties'].flatMap((key) => fields.take(key, named) ?? []);
}

function section(heading: string, text: string | undefined): string | undefined {
  return text?.trim() && `## ${heading}\n\n${nestMarkdown(text, 3)}`;
}

function asList(items: readonly string[] | undefined): string | undefined {
  return items && items.length > 1 ? bulletList(items) : items?.[0];
}

/** Undefined when there is no such file. */
function readGuide(reference: string, persona: SourceFile, sources: Sources, where: string): string | undefined {
  const refuse = (problem: string): UserError =>
    new UserError(`${where}: behaviorGuide: "${reference}" ${problem}.`, 'Put a Markdown file beside persona.json.');
  const written = reference.slice('file:'.length).trim().replaceAll('\\', '/');
  const folder = dirname(persona.path);
  if (isAbsolute(written) || !isWithin(sources.root, join(folder, written))) {
    throw refuse(`leads outside ${displayPath(sources.root)}`);
  }
  if (!isTextName(written) || written.includes('\0')) throw refuse('is not a Markdown or text file');
  // A generated pack has both files in soul/, and still says file:soul/….
  const path = [join(folder, written), join(folder, basename(written))].find(exists);
  if (!path) return undefined;
  sources.take(path);
  return sourceFile(sources.root, path).text();
}
