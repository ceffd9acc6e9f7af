// The Unified Module System's modules and personas, versions 1 and 2, as YAML or JSON.
import { isRecord } from '../../../formats/located-source.js';
import type { Kind, PartName } from '../../../library/component-id.js';
import { joinParts } from '../../../library/format-component.js';
import type { ImportedComponent, ImportFormat } from '../format.js';
import { dataOf } from '../source-file.js';
import { asOnePart, joinBlocks } from '../text/body.js';
import { Fields } from '../text/fields.js';
import { sectionsOf } from './ums-text.js';

const PARTS: readonly PartName[] = ['instruction', 'knowledge', 'data'];
const PROCEDURES = /^(procedure|procedural-specification|playbook|checklist)$/i;

export const ums: ImportFormat = {
  id: 'ums',
  read(file) {
    const data = dataOf(file);
    if (!data) return undefined;
    const top = new Fields(data.value);
    const isMarked = top.line('schemaVersion') !== undefined || /\.(module|persona)\.ya?ml$/i.test(file.name);
    if (!isMarked) return undefined;
    const stem = file.name.replace(/(\.module|\.persona)?\.\w+$/i, '');
    const draft = /\.persona\.\w+$/i.test(file.name) ? readPersona(top, stem) : readModule(top, stem);
    return draft && [{ ...draft, dropped: [...top.unread(), ...draft.dropped] }];
  },
};

function asPart(value: unknown): Readonly<Record<string, unknown>> | undefined {
  return typeof value === 'string' ? { text: value } : isRecord(value) ? value : undefined;
}

function readModule(top: Fields, stem: string): ImportedComponent | undefined {
  // Version 1 has one body. Version 2 has parts, at the top or as a list of components.
  const owners = [top, ...top.groups('components')];
  for (const owner of owners.slice(1)) owner.line('type');
  const body = top.take('body', asPart);
  const written = PARTS.map((part) => {
    const records = [part === 'instruction' ? body : undefined, ...owners.map((owner) => owner.take(part, asPart))];
    return records.filter((record) => record !== undefined);
  });
  if (written.flat().length === 0) return undefined;
  const [instruction = '', knowledge, data] = written.map((records, at) =>
    asOnePart(joinBlocks(records.map((record) => sectionsOf(PARTS[at] === 'data' ? { data: record } : record)))),
  );

  const key = top.line('id') ?? stem;
  const meta = top.group(body ? 'meta' : 'metadata');
  const links = meta.group('relationships');
  const hasSteps = written[0]?.some((record) => 'process' in record);
  const isProcedure = PROCEDURES.test(top.line('shape') ?? '') || hasSteps;
  const kind: Kind = key.startsWith('technology/') ? 'domains' : isProcedure ? 'protocols' : 'constraints';
  const isDeprecated = meta.line('deprecated')?.toLowerCase() === 'true';
  // It only says which keys the body has.
  top.take('declaredDirectives', () => true);
  const tags = [...new Set([...(meta.list('tags') ?? []), ...(top.list('capabilities') ?? [])])];
  return {
    name: key.slice(key.lastIndexOf('/') + 1),
    key,
    kind,
    fields: {
      title: meta.line('name'),
      description: meta.line('description'),
      tags: tags.length > 0 ? tags : undefined,
      version: top.line('version'),
      stability: isDeprecated ? 'deprecated' : meta.group('quality').line('maturity'),
      origin: { author: meta.list('authors')?.join(', '), license: meta.line('license') },
    },
    // A build takes the instruction unless told otherwise, so a module without one has all its text there.
    body: instruction ? joinParts({ instruction, knowledge, data }) : joinBlocks([knowledge, data]),
    links: {
      requires: links.list('requires'),
      recommends: links.list('recommends'),
      conflicts: links.list('conflictsWith'),
    },
    dropped: [],
  };
}

function readPersona(top: Fields, stem: string): ImportedComponent {
  const groups = [...top.groups('moduleGroups'), ...top.groups('modules')];
  const requires = [top, ...groups].flatMap((group) => group.list('modules') ?? group.list('ids') ?? []);
  const description = top.line('description');
  return {
    name: stem,
    kind: 'personas',
    fields: { title: top.line('name'), description, version: top.line('version') },
    body: asOnePart(top.text('identity') ?? description ?? ''),
    links: { requires },
    dropped: [],
  };
}
