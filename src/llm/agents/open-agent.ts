import { join } from 'node:path';
import { runOnTerminal } from '../../system/spawn.js';
import { withTemporaryFolder } from '../../system/temporary-folder.js';
import type { AgentName } from './names.js';
import { requireAgent, withoutOutsideMentions } from './run-agent.js';

// Linux takes 128 KiB in one argument. On Windows most agents are .cmd files, which pass on no line break.
const LONGEST_ARGUMENT = process.platform === 'win32' ? 0 : 100_000;
const MESSAGE_FILE = 'message.md';

interface Launch {
  /** What comes before a first prompt. */
  readonly lead: readonly string[];
  /** The flag that lets it read one more folder without asking. */
  readonly reads?: string;
  /** For one that follows an `@path` in that prompt: how to write the `@` so that it does not. */
  readonly inertSign?: string;
}

const LAUNCHES: Readonly<Record<AgentName, Launch>> = {
  // Its --add-dir would open with a question of trust, whose default answer is to exit.
  claude: { lead: [], inertSign: '\\@' },
  codex: { lead: [] },
  gemini: { lead: ['-i'], reads: '--include-directories', inertSign: '\\@' },
  // It follows them only on a terminal, and there in spite of a backslash.
  copilot: { lead: ['-i'], reads: '--add-dir', inertSign: '@ ' },
  opencode: { lead: ['--prompt'] },
};

export interface AgentOpening {
  readonly message: string;
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly model?: string | undefined;
  /** For a caller that must first let go of the terminal. */
  readonly handOver?: (work: () => number) => number;
}

/** Gives the terminal to an agent, with the user's own settings, and a first message. Resolves with its exit code. */
export async function openAgent(name: AgentName, opening: AgentOpening): Promise<number> {
  const { message, cwd, env, model, handOver = (work) => work() } = opening;
  const path = requireAgent(name, env);
  const { lead, reads, inertSign } = LAUNCHES[name];
  const start = (...args: string[]): number =>
    handOver(() => runOnTerminal(path, [...lead, ...args, ...(model ? ['--model', model] : [])], { cwd, env }));
  // At the very start, a dash would be read as a flag, and / or ! as a command.
  const text = /^\s*[-/!$]/.test(message) ? `Instructions:\n\n${message}` : message;
  const prompt = inertSign ? withoutOutsideMentions(text, inertSign) : text;
  if (Buffer.byteLength(prompt) <= LONGEST_ARGUMENT) return start(prompt);
  return withTemporaryFolder({ [MESSAGE_FILE]: message }, async (folder) =>
    start(
      `My message is too long to pass here, so it is in ${join(folder, MESSAGE_FILE)} instead. Read all of it, in parts if you must, and answer it as if I had typed it.`,
      ...(reads ? [reads, folder] : []),
    ),
  );
}
