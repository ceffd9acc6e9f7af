// An install does not repeat a command that its hosts already read in the user's own files, nor quietly contradict one.
import { type Stance, type StanceOf, stancesIn } from '../../detect/commands/compare.js';
import { commandLine, withoutCommandLines } from '../../framework/compose/fact-list.js';
import type { Host } from '../../hosts/host.js';
import { shellQuote } from '../../system/shell-quote.js';
import { importsOf } from './own-instructions.js';
import type { InstallContent, InstallSource, Piece } from './types.js';

export function withoutKnownCommands(source: InstallSource, draft: InstallContent): InstallContent {
  const { framework, repository } = source;
  const facts = framework.recipe.project ?? {};
  const commands = Object.entries(facts.commands ?? {})
    .map(([purpose, run]) => ({
      purpose,
      run,
      line: commandLine(facts, purpose, run),
      isLikely: facts.likely?.includes(run),
    }))
    // A line that the user has reworded or removed is theirs to keep as it is.
    .filter(({ line }) => draft.pieces.some(({ text }) => text.split('\n').includes(line)));
  if (commands.length === 0) return draft;

  const readings = draft.reached.map((host) => filesReadBy(source, draft, host));
  const pages = new Map<string, StanceOf>();
  for (const name of new Set(readings.flat())) {
    const text = repository.ownTextOf(name);
    if (text.trim() !== '') pages.set(name, stancesIn(text));
  }
  const judged = commands.map((command) => {
    const stances = [...pages].flatMap(([name, stanceOf]) => {
      const stance = stanceOf(command.purpose, command.run);
      return stance ? [{ name, stance }] : [];
    });
    // The maintainers' word replaces a guess, but not a command that the recipe is sure of.
    const settledIn = stances
      .filter(({ stance }) => stance.kind === 'states' || command.isLikely)
      .map(({ name }) => name);
    const isKnownTo = ({ kind, path }: Piece): boolean =>
      kind !== 'starter' &&
      (settledIn.includes(path) || readings.every((names) => names.some((name) => settledIn.includes(name))));
    const clash = stances.some(({ stance }) => stance.kind === 'states') ? undefined : stances[0];
    return { ...command, isKnownTo, clash };
  });

  const pieces = draft.pieces.map((piece) => {
    const known = judged.filter(({ isKnownTo }) => isKnownTo(piece)).map(({ line }) => line);
    return known.length > 0 ? { ...piece, text: withoutCommandLines(piece.text, known) } : piece;
  });
  const warnings = judged.flatMap(({ purpose, run, line, clash }) => {
    if (!clash) return [];
    const isKept = pieces.some(({ text }) => text.split('\n').includes(line));
    const mend = `Correct one of them, or run: forgent-wizard build ${shellQuote(framework.name)} --detect`;
    return [
      `The recipe's ${purpose} command is ${run}, but ${clash.name} ${objection(clash.stance)}. ${isKept ? mend : "The recipe's is left out."}`,
    ];
  });
  return { ...draft, pieces, warnings: [...draft.warnings, ...warnings] };
}

function objection(stance: Stance): string {
  return stance.kind === 'differs' ? `says ${stance.theirs}` : 'says not to run it';
}

/** The user's files that the host will load once the pieces are in place. */
function filesReadBy(source: InstallSource, { pieces }: InstallContent, host: Host): string[] {
  const textOf = (name: string): string | undefined =>
    source.repository.textOf(name) ?? (pieces.some(({ path }) => path === name) ? '' : undefined);
  const present = host.instructions({ textOf }).filter((name) => textOf(name) !== undefined);
  const loaded = host.loads === 'one' ? present.slice(0, 1) : present;
  return [
    ...loaded,
    ...loaded.filter((name) => host.importsIn?.includes(name)).flatMap((name) => importsOf(source, name)),
  ];
}
