import { UserError } from '../../../base/errors.js';
import { isRecord } from '../../../formats/located-source.js';
import { type Kind, titleFromName } from '../../../library/component-id.js';
import type { ImportedComponent, ImportFormat, Links } from '../format.js';
import { withoutExtension } from '../prompt-file.js';
import { dataOf } from '../source-file.js';
import { asOnePart, bulletList, joinBlocks } from '../text/body.js';
import { Fields } from '../text/fields.js';
import { moduleVariables } from './module-variables.js';

const KIND_OF_TYPE = new Map<string | undefined, Kind>([
  ['base', 'constraints'],
  ['domain', 'domains'],
  ['task', 'protocols'],
]);

interface Condition {
  readonly when: ImportedComponent['fields']['when'];
  readonly links: Links;
  readonly dropped: readonly string[];
}

interface Section {
  readonly id: string;
  readonly title: string | undefined;
  readonly priority: number;
  readonly text: string;
  readonly condition: Condition | undefined;
}

/**
 * A condition applies to a whole component, so each section that has one becomes a component of its own. The module
 * requires it, which brings it in exactly when its condition is met.
 */
export const jsonModule: ImportFormat = {
  id: 'module',
  read(file) {
    const json = dataOf(file);
    if (!json || !isRecord(json.value.instructions)) return undefined;
    const top = new Fields(json.value);
    const sections = top.group('instructions').groups('sections').flatMap(readSection);
    if (sections.length === 0) {
      throw new UserError(`${json.locate(['instructions'])}: instructions.sections: no section has any content.`);
    }
    sections.sort((a, b) => b.priority - a.priority);
    const key = top.line('id') ?? withoutExtension(file.name);
    const title = top.line('name') ?? titleFromName(key);
    const kind = KIND_OF_TYPE.get(top.line('type')?.toLowerCase()) ?? 'constraints';
    const metadata = top.group('metadata');
    const description = metadata.line('description') ?? top.line('description');
    const tags = [...new Set([...(top.list('tags') ?? []), ...(metadata.list('category') ?? [])])];
    const shared = {
      version: top.line('version'),
      priority: top.number('priority'),
      origin: { author: metadata.line('author'), license: metadata.line('license') },
    };
    const declared = top.take('variables', (value) => (isRecord(value) ? value : undefined)) ?? {};
    const draftOf = (
      id: string,
      fields: ImportedComponent['fields'],
      body: string,
      condition: Condition | undefined,
    ): ImportedComponent => {
      const { variables, dropped } = moduleVariables(declared, `${fields.title}\n${body}`);
      return {
        name: id,
        key: id,
        kind,
        fields: { ...fields, ...shared, when: condition?.when, variables },
        body: asOnePart(body),
        links: condition?.links,
        dropped: [...dropped, ...(condition?.dropped ?? [])],
      };
    };

    const conditional = sections
      .filter(({ condition }) => condition)
      .map(({ id, title: own, text, condition }) =>
        draftOf(`${key}#${id}`, { title: `${title}: ${own ?? id}` }, text, condition),
      );
    const always = sections.flatMap(({ title: own, text, condition }) => (condition ? [] : [own && `## ${own}`, text]));
    const fields = { title, description, tags: tags.length > 0 ? tags : undefined };
    const main = draftOf(key, fields, joinBlocks(always) || (description ?? title), readCondition(top));
    const requires = [
      ...(top.list('dependencies') ?? []),
      ...(main.links?.requires ?? []),
      ...conditional.map(({ name }) => name),
    ];
    const links = { ...main.links, requires, conflicts: top.list('conflicts') };
    return [{ ...main, links, dropped: [...top.unread(), ...main.dropped] }, ...conditional];
  },
};

function readSection(fields: Fields, index: number): Section[] {
  const title = fields.line('title');
  const id = fields.line('id') ?? title ?? String(index + 1);
  const text = fields.text('content') ?? bulletList(fields.list('content') ?? []);
  const section = { id, title, priority: fields.number('priority') ?? 0, text, condition: readCondition(fields) };
  return text.trim() === '' ? [] : [section];
}

function readCondition(owner: Fields): Condition | undefined {
  const fields = owner.group('conditions');
  const when = { include_if: fields.list('include_if'), exclude_if: fields.list('exclude_if') };
  const [modules, notWith] = [fields.list('require_modules'), fields.list('conflict_with')];
  if (!when.include_if && !when.exclude_if && !modules && !notWith) return undefined;
  // `include_if` is met by any one of its terms, so it can stand for a single module only.
  if (!modules || (!when.include_if && modules.length === 1)) {
    return { when, links: { onlyWith: modules, notWith }, dropped: [] };
  }
  return {
    when,
    links: { requires: modules, onlyWith: when.include_if ? undefined : modules, notWith },
    dropped: ['require_modules as a condition (it brings those modules in instead)'],
  };
}
