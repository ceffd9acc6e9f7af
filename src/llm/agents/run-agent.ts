import { stripVTControlCharacters } from 'node:util';
import { noteSpending } from '../../base/spending.js';
import { findProgram } from '../../system/find-program.js';
import { type ProgramResult, runProgram } from '../../system/spawn.js';
import { withTemporaryFolder } from '../../system/temporary-folder.js';
import { ModelFailure } from '../failure.js';
import type { Agent, AgentReport, Mode } from './agent.js';
import { claude } from './claude.js';
import { codex } from './codex.js';
import { copilot } from './copilot.js';
import { gemini } from './gemini.js';
import { AGENT_TITLES, type AgentName } from './names.js';
import { opencode } from './opencode.js';

export const AGENTS: Readonly<Record<AgentName, Agent>> = { claude, codex, gemini, copilot, opencode };

// Only a mention that leads out of the agent's folder: a decorator or a package such as @types/node stays as written.
const OUTSIDE_MENTION = /(?<![\w'"`\\])@(?="?([/\\~]|[a-z]:[/\\])|[^\s@]{0,300}\.\.[/\\]|"[^"\n]{0,300}\.\.[/\\])/gi;

export interface AgentRun {
  readonly mode: Mode;
  readonly prompt: string;
  readonly folder: string;
  /** Without one the agent uses its own default. */
  readonly model?: string | undefined;
  readonly env: NodeJS.ProcessEnv;
  /** The caller keeps the time. Aborting ends the agent and its children, and throws the reason. */
  readonly signal: AbortSignal;
  readonly programs?: readonly string[];
  /** Gets what it prints, piece by piece, so that a run which is cut short leaves a record too. */
  readonly onOutput?: (bytes: Buffer) => void;
}

export function requireAgent(name: AgentName, env: NodeJS.ProcessEnv): string {
  const path = findProgram(name, env);
  if (path) return path;
  throw new ModelFailure(
    'setup',
    `There is no ${name} on PATH.`,
    `Install ${AGENT_TITLES[name]}, or choose another agent.`,
  );
}

/** Keeps an `@path` in a log or a pasted text from making the agent read that file. */
export function withoutOutsideMentions(prompt: string, inertSign = '\\@'): string {
  return prompt.replace(OUTSIDE_MENTION, inertSign);
}

/** A run that the agent reports as failed still resolves, with its `error` and what it used. */
export function runAgent(
  name: AgentName,
  { mode, prompt, folder, model, env, signal, programs = [], onOutput }: AgentRun,
): Promise<AgentReport> {
  const agent = AGENTS[name];
  const path = requireAgent(name, env);
  return withTemporaryFolder(agent.files ?? {}, async (aside) => {
    const place = { aside, env, programs };
    const launch = agent.modes[mode](place);
    const args = [...agent.headless(place), ...(model ? ['--model', model] : []), ...launch.args];
    const input = agent.readsMentions ? withoutOutsideMentions(prompt) : prompt;
    const options = { cwd: folder, env: { ...env, ...launch.env }, input, signal, onOutput };
    const result = await runProgram(path, args, options);
    const report = agent.read(result, place);
    if (report.usage) noteSpending(report.usage);
    return { ...report, error: report.error ?? (result.code === 0 ? undefined : lastWords(result)) };
  });
}

function lastWords({ code, stdout, stderr }: ProgramResult): string {
  const lines = stripVTControlCharacters((stderr.trim() || stdout).slice(-20_000))
    .split('\n')
    .filter((line) => line.trim());
  const telling = lines.find((line) => /\berror\b|unknown (option|argument)/i.test(line)) ?? lines.at(-1);
  return telling ?? (code === null ? 'it was killed' : `it ended with status ${code}`);
}
