import { UserError } from '../../base/errors.js';
import { foldName } from '../../base/words.js';
import {
  coversVersion,
  deprecationWarnings,
  rangeBreach,
  relationsOf,
  requirementBreaches,
} from '../../library/boundaries.js';
import type { Component } from '../../library/component.js';
import { componentName, findKind, KINDS, PART_NAMES, type Reference } from '../../library/component-id.js';
import { type Has, settle } from '../../library/versions.js';

export interface Choice {
  readonly reference: Reference;
  /** Why it is there, such as "required by domains/django". */
  readonly reason: string;
}

export interface Member extends Reference {
  readonly reason: string;
  /** False when only another component's `requires` brought it in. */
  readonly chosen: boolean;
  /** Undefined when no library has it. */
  readonly component: Component | undefined;
}

export interface Resolution {
  /** By kind; within a kind, requirements first, then by priority, then in the order of selection. */
  readonly members: readonly Member[];
  readonly leftOut: readonly { readonly id: string; readonly reason: string }[];
  readonly conflicts: readonly (readonly [Member, Member])[];
  readonly suggestions: readonly { readonly id: string; readonly by: string }[];
  readonly warnings: readonly string[];
  /** Ranges that are not met, and private parts that are required. */
  readonly breaches: readonly UserError[];
}

type Load = (reference: Reference) => Component | undefined;

function hasIn(load: Load): Has {
  return (reference) => load(reference) !== undefined;
}

export function resolve(written: readonly Choice[], without: ReadonlySet<string>, load: Load): Resolution {
  const choices = written.map(({ reference, reason }) => ({ reference: settle(reference, hasIn(load)), reason }));
  const excluded = new Map<string, string>();
  for (;;) {
    const { members, waiting } = includeWhatApplies(choices, (id) => without.has(id) || excluded.has(id), load);
    const isPresent = presenceIn(members);
    // One at a time, and the last first, so that two components that exclude each other leave the earlier one.
    const clash = members
      .map((member) => ({
        member,
        term: member.component?.meta.when?.exclude_if?.find((term) => isPresent(term, member.id)),
      }))
      .findLast(({ term }) => term !== undefined);
    if (!clash) {
      const leftOut = [...excluded, ...waiting].map(([id, reason]) => ({ id, reason }));
      return {
        ...arrange(members, without, hasIn(load)),
        leftOut,
        breaches: breachesIn(members, choices, hasIn(load)),
      };
    }
    excluded.set(clash.member.id, `excluded by its condition on ${clash.term}`);
  }
}

/** Lets in components with `include_if` for as long as that meets the condition of another. */
function includeWhatApplies(
  choices: readonly Choice[],
  isBarred: (id: string) => boolean,
  load: Load,
): { members: Member[]; waiting: Map<string, string> } {
  const admitted = new Set<string>();
  for (;;) {
    const conditions = new Map<string, string[]>();
    const admits = (reference: Reference): boolean => {
      if (isBarred(reference.id)) return false;
      const terms = load(reference)?.meta.when?.include_if ?? [];
      if (terms.length === 0 || admitted.has(reference.id)) return true;
      conditions.set(reference.id, terms);
      return false;
    };
    const members = withRequirements(
      choices.filter(({ reference }) => admits(reference)),
      admits,
      load,
    );
    const isPresent = presenceIn(members);
    const met = [...conditions].filter(([id, terms]) => terms.some((term) => isPresent(term, id)));
    if (met.length === 0) {
      return {
        members,
        waiting: new Map([...conditions].map(([id, terms]) => [id, `applies only with ${terms.join(' or ')}`])),
      };
    }
    for (const [id] of met) admitted.add(id);
  }
}

/** Tells whether a tag, a name or an id is in the framework, not counting the component that asks. */
function presenceIn(members: readonly Member[]): (term: string, asker: string) => boolean {
  const holders = new Map<string, Set<string>>();
  for (const { id, name, component } of members) {
    for (const term of [id, name, ...(component?.meta.tags ?? []).map(foldName)]) {
      holders.set(term, (holders.get(term) ?? new Set<string>()).add(id));
    }
  }
  return (term, asker) => {
    const [first = '', name] = term.split('/');
    const ids = holders.get(findKind(first) && name ? `${findKind(first)}/${componentName(name)}` : foldName(term));
    return ids !== undefined && ids.size > (ids.has(asker) ? 1 : 0);
  };
}

/** Depth first on a stack of its own, so that a long chain cannot overflow the call stack. */
function withRequirements(choices: readonly Choice[], admits: (reference: Reference) => boolean, load: Load): Member[] {
  const reached = new Map<string, Member>();
  const reach = ({ reference, reason }: Choice, chosen: boolean): Member => {
    const known = reached.get(reference.id) ?? { ...reference, reason, chosen, component: load(reference) };
    const parts = PART_NAMES.filter((part) => known.parts.includes(part) || reference.parts.includes(part));
    reached.set(reference.id, { ...known, parts });
    return known;
  };
  for (const choice of choices) reach(choice, true);
  const requirements = new Map<string, Reference[]>();
  for (const { id, component } of reached.values()) {
    const required = relationsOf(component, 'requires', hasIn(load)).filter(admits);
    requirements.set(id, required);
    for (const reference of required) reach({ reference, reason: `required by ${id}` }, false);
  }

  const priorityOf = (id: string): number => reached.get(id)?.component?.meta.priority ?? 0;
  const byPriority = (ids: Iterable<string>): string[] => [...ids].sort((a, b) => priorityOf(b) - priorityOf(a));
  const finished = new Set<string>();
  const trail = new Set<string>();
  const stack = [{ id: '', pending: byPriority(reached.keys()).reverse() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const id = top.pending.pop();
    if (id === undefined) {
      stack.pop();
      if (trail.delete(top.id)) finished.add(top.id);
    } else if (trail.has(id)) {
      throw new CycleError([...trail].slice([...trail].indexOf(id)));
    } else if (!finished.has(id)) {
      trail.add(id);
      stack.push({ id, pending: byPriority(requirements.get(id)?.map((required) => required.id) ?? []).reverse() });
    }
  }
  return [...finished].flatMap((id) => reached.get(id) ?? []);
}

export class CycleError extends UserError {
  readonly ids: readonly string[];

  constructor(ids: readonly string[]) {
    super(
      `These components require each other in a cycle: ${[...ids, ids[0]].join(' -> ')}`,
      'Remove one of the requires.',
    );
    this.ids = ids;
  }
}

/** Only what is in the framework counts: a range on something that is left out holds nothing up. */
function breachesIn(members: readonly Member[], choices: readonly Choice[], has: Has): UserError[] {
  const present = new Map(members.map(({ id, component }) => [id, component]));
  return [
    ...choices.flatMap(({ reference, reason }) =>
      present.has(reference.id) ? rangeBreach(reference, present.get(reference.id), reason) : [],
    ),
    ...members.flatMap(({ id, component }) =>
      relationsOf(component, 'requires', has).flatMap((required) =>
        present.has(required.id) ? requirementBreaches(id, required, present.get(required.id)) : [],
      ),
    ),
  ];
}

function arrange(
  found: readonly Member[],
  without: ReadonlySet<string>,
  has: Has,
): Omit<Resolution, 'leftOut' | 'breaches'> {
  const members = KINDS.flatMap((kind) => found.filter((member) => member.kind === kind));
  const byId = new Map(members.map((member) => [member.id, member]));
  const conflicts = new Map<string, [Member, Member]>();
  const suggestions = new Map<string, { id: string; by: string }>();
  const warnings: string[] = [];
  for (const member of members) {
    for (const reference of relationsOf(member.component, 'conflicts', has)) {
      const other = byId.get(reference.id);
      if (!other || other === member || !coversVersion(reference, other.component)) continue;
      if (!conflicts.has(`${other.id} ${member.id}`)) conflicts.set(`${member.id} ${other.id}`, [member, other]);
    }
    for (const { id } of relationsOf(member.component, 'recommends', has)) {
      if (!byId.has(id) && !without.has(id)) suggestions.set(id, { id, by: member.id });
    }
    for (const { id } of relationsOf(member.component, 'requires', has)) {
      if (without.has(id)) warnings.push(`${member.id} requires ${id}, which the recipe leaves out.`);
    }
    warnings.push(...deprecationWarnings(member.component), ...(member.component?.warnings ?? []));
  }
  return { members, conflicts: [...conflicts.values()], suggestions: [...suggestions.values()], warnings };
}
