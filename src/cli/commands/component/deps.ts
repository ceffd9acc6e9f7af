import type { Command } from 'commander';
import { dependenciesOf, RELATIONS } from '../../../authoring/inspect/impact.js';
import type { Context, Declare } from '../../context.js';
import { table } from '../../table.js';

export function register(component: Command, declare: Declare): void {
  declare(
    component
      .command('deps')
      .description('what a component requires, recommends and conflicts with')
      .argument('<component>', 'an id such as personas/critic'),
    ['component deps domains/django'],
    (context, [typed = '']) => deps(context, typed),
  );
}

function deps(context: Context, typed: string): void {
  const { library } = context.workspace();
  const component = library.require(typed);
  const found = dependenciesOf(library, component);
  const rows = RELATIONS.flatMap((relation) =>
    found[relation].map(({ id, by, missing }) => {
      const source = by === component.id ? '' : by === id ? 'declared there' : `through ${by}`;
      return [relation, missing ? `${id} (missing)` : id, source];
    }),
  );
  context.out.result({ id: component.id, ...found }, () =>
    rows.length > 0 ? table(rows) : `${component.id} requires, recommends and conflicts with nothing.`,
  );
}
