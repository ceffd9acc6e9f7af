import { InvalidArgumentError, Option } from 'commander';
import { didYouMean } from '../base/did-you-mean.js';
import { UsageError } from '../base/errors.js';
import { foldName, listInWords } from '../base/words.js';
import { namesItsKind, parseReference, type Reference } from '../library/component-id.js';
import { AGENT_NAMES } from '../llm/agents/names.js';

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description} (repeatable)`).argParser((value, earlier?: string[] | false) => [
    ...(earlier || []),
    value,
  ]);
}

/** `KEY=VALUE` words as pairs. The value may hold `=` itself. */
export function parsePairs(flag: string, words: readonly string[] = []): [string, string][] {
  return words.map((word) => {
    const at = word.indexOf('=');
    if (at < 1) throw new UsageError(`${flag} takes NAME=TEXT, not "${word}".`);
    return [word.slice(0, at).trim(), word.slice(at + 1)];
  });
}

export function parseChoice<T extends string>(what: string, typed: string, choices: readonly T[]): T {
  const choice = choices.find((candidate) => foldName(candidate) === foldName(typed));
  if (choice) return choice;
  const all = `Choose ${listInWords(choices, 'or')}.`;
  throw new UsageError(`Unknown ${what} "${typed}".`, [didYouMean(typed, choices), all].filter(Boolean).join(' '));
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new InvalidArgumentError('Give a number of seconds above 0, up to 86400.');
}

export function globalOptions(): Option[] {
  const everywhere = [
    new Option('-C <dir>', 'use this folder as the workspace'),
    new Option('--json', 'print one JSON value on stdout'),
    new Option('--dry-run', 'show what would be written, and write nothing'),
    new Option('-y, --yes', 'go ahead without asking for confirmation'),
    new Option('--no-input', 'never prompt, even on a terminal'),
    new Option('--offline', 'never call a model or fetch a source'),
    new Option('--via <agent>', 'use the coding agent that you are signed in to as the model')
      .choices(AGENT_NAMES)
      .argParser((typed) => parseChoice('agent', typed, AGENT_NAMES)),
    new Option('--base-url <url>', 'an OpenAI-compatible endpoint'),
    new Option('--model <name>', 'the model to call'),
    new Option('--timeout <seconds>', 'the most that one model call may take').argParser(parseSeconds),
  ];
  return everywhere.map((option) => option.helpGroup('Options of every command:'));
}

/** Looks a component up among the `--describe C=TEXT` words. */
export function describedBy(words: readonly string[] | undefined): (reference: Reference) => string | undefined {
  const pairs = parsePairs('--describe', words).map(([name, text]) => {
    if (text.trim() === '') throw new UsageError(`--describe ${name}= needs a description after the "=".`);
    return { named: parseReference(name, 'personas'), anyKind: !namesItsKind(name), text: text.trim() };
  });
  return ({ id, name }) =>
    pairs.findLast(({ named, anyKind }) => (anyKind ? named.name === name : named.id === id))?.text;
}
