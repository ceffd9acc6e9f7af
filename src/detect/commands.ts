import { plural } from '../base/words.js';
import { shellQuote } from '../system/shell-quote.js';
import { BOUNDS } from './bounds.js';
import { type Evidence, PURPOSES, type Purpose } from './evidence.js';
import type { Notes } from './notes.js';

interface Candidate extends Omit<NonNullable<Evidence['run']>, 'commands'> {
  readonly folder: string;
  readonly line: string;
}

/** The short list of commands, each runnable from the root. `findings` come shallowest first. */
export function chooseCommands(findings: readonly Evidence[], notes: Notes): Record<string, string> {
  const chosen: Record<string, string> = {};
  let leftOut = 0;
  for (const purpose of PURPOSES) {
    const all = distinctCandidates(findings, purpose);
    const listed = all.slice(0, BOUNDS.commandsForPurpose);
    leftOut += all.length - listed.length;
    for (const candidate of listed) chosen[keyOf(purpose, candidate, all)] = fromRoot(candidate);
  }
  if (leftOut > 0) {
    notes.bound(
      `Listed at most ${BOUNDS.commandsForPurpose} commands of a kind; left out ${plural(leftOut, 'command')}.`,
    );
  }
  return chosen;
}

function distinctCandidates(findings: readonly Evidence[], purpose: Purpose): Candidate[] {
  const all = findings.flatMap(({ folder, run }): Candidate[] => {
    const line = run?.commands[purpose];
    return run && line ? [{ ...run, folder, line }] : [];
  });
  const own = all.filter(({ source }) => source !== 'pipeline');
  if (own.length === 0) return all.slice(0, 1);
  const tools = new Set(own.map(({ folder, tool }) => `${folder}\n${tool}`));
  return own.filter(({ folder, tool, source, coveredBy }) => {
    if (coveredBy !== undefined && tools.has(`${coveredBy}\n${tool}`)) return false;
    // A make target carries the flags and preparation that the tool's bare command lacks.
    return source === 'script' || !tools.has(`${folder}\nmake`);
  });
}

function keyOf(purpose: Purpose, { folder, tool }: Candidate, all: readonly Candidate[]): string {
  if (all.length === 1) return purpose;
  const shared = all.filter((other) => other.folder === folder).length > 1;
  if (folder === '') return shared ? `${purpose} (${tool})` : purpose;
  // A folder called `go` must not take the key of the root's Go command.
  const place = all.some((other) => other.folder === '' && other.tool === folder) ? `${folder}/` : folder;
  return `${purpose} (${shared ? `${place}, ${tool}` : place})`;
}

function fromRoot({ folder, line }: Candidate): string {
  if (folder === '') return line;
  // Quotes would not stop `cd` from reading `-x` or `+1` as an option.
  return `cd ${shellQuote(/^[-+]/.test(folder) ? `./${folder}` : folder)} && ${line}`;
}
