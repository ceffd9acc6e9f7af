import type { Command } from 'commander';
import { stateOf } from '../../../actions/sources/fetch-source.js';
import { plural } from '../../../base/words.js';
import { KINDS } from '../../../library/component-id.js';
import { shortRevision } from '../../../remote/lock-file.js';
import { libraryLayers } from '../../../workspace/workspace.js';
import type { Declare } from '../../context.js';
import { table } from '../../table.js';

export function register(library: Command, declare: Declare): void {
  const command = library.command('list').description('list the sources, and whether each is synced');
  declare(command, ['library list'], (context) => {
    const entries = context.workspace().sources.map((source) => {
      const { name, address, pin, folder } = source;
      const layers = folder ? libraryLayers('remote', folder, name) : [];
      return {
        id: name,
        source: address.text,
        revision: pin?.revision ?? null,
        hash: pin?.hash ?? null,
        state: stateOf(source),
        components: layers.flatMap((layer) => KINDS.flatMap((kind) => layer.names(kind))).length,
        goals: Object.keys(pin?.goals ?? {}),
        path: folder ?? null,
      };
    });
    context.out.result(entries, () =>
      table(
        entries.map(({ id, source, revision, state, components, path }) => {
          return [
            id,
            state,
            shortRevision({ revision: revision ?? '' }),
            path ? plural(components, 'component') : '',
            source,
          ];
        }),
      ),
    );
    if (entries.length === 0) context.out.note('No sources yet. Add one: forgent-wizard library add URL');
    if (entries.some(({ state }) => state !== 'synced')) context.out.note('Run: forgent-wizard library sync');
  });
}
