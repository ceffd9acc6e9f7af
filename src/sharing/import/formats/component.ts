import { attempt, UserError } from '../../../base/errors.js';
import { isFolder } from '../../../disk/read.js';
import { splitFrontMatter } from '../../../formats/front-matter.js';
import { relationsOf } from '../../../library/boundaries.js';
import { bundleFolder, readBundle } from '../../../library/bundled-files.js';
import { parseComponent } from '../../../library/component.js';
import { COMPONENT_EXTENSION, componentName, findKind, selectorsOf } from '../../../library/component-id.js';
import type { ImportFormat } from '../format.js';
import { withDefaults } from '../text/variables.js';

/** Read early, so that no other form takes one of its bundled files for a prompt. */
export const componentWithFiles: ImportFormat = {
  id: 'component',
  read: (file, sources) =>
    findKind(file.folderName) && isFolder(bundleFolder(file.path)) ? component.read(file, sources) : undefined,
};

/** A component from someone else's library, which keeps its parts and its keys. */
export const component: ImportFormat = {
  id: 'component',
  read(file, sources) {
    const kind = findKind(file.folderName);
    if (!kind || !COMPONENT_EXTENSION.test(file.name)) return undefined;
    const name = componentName(file.name);
    const id = `${kind}/${name}`;
    const text = file.text();
    const parsed = attempt(() =>
      parseComponent({ id, kind, name, path: file.path, library: '', layer: 'shared' }, text),
    );
    if (parsed instanceof UserError || parsed.warnings.length > 0) return undefined;
    if (Object.keys(parsed.meta).length === 0 && !isFolder(bundleFolder(file.path))) return undefined;
    const {
      requires: _requires,
      conflicts: _conflicts,
      recommends: _recommends,
      merge,
      origin,
      ...fields
    } = parsed.meta;
    const links = Object.fromEntries(
      (['requires', 'conflicts', 'recommends'] as const).map((key) => [
        key,
        relationsOf(parsed, key).map((other) => other.id + selectorsOf(other)),
      ]),
    );
    const [successor] = relationsOf(parsed, 'replaced_by');
    const bundle = bundleFolder(file.path);
    for (const { path } of sources.below(bundle)) sources.take(path);
    return [
      {
        name,
        kind,
        key: id,
        fields: { ...fields, variables: withDefaults(fields.variables ?? {}, text) },
        body: splitFrontMatter(text, '').body,
        links: { ...links, replaced_by: successor && [successor.id + selectorsOf(successor)] },
        files: readBundle(bundle),
        dropped: [...(merge && merge !== 'replace' ? ['merge'] : []), ...(origin ? ['its earlier origin'] : [])],
      },
    ];
  },
};
