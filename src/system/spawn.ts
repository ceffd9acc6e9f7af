import { type ChildProcess, spawnSync } from 'node:child_process';
import { openSync } from 'node:fs';
import { isatty } from 'node:tty';
import spawn from 'cross-spawn';
import { explainSystemError, UserError } from '../base/errors.js';
import { onInterrupt } from '../base/interrupts.js';

const MAX_OUTPUT_BYTES = 32 * 1024 * 1024;
// Time to end the children that it keeps in groups of their own, and to finish a file that it is writing.
const GRACE_MS = 150;

export interface ProgramOptions {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly input?: string;
  /** Aborting it ends the program; its reason is then thrown. */
  readonly signal?: AbortSignal | undefined;
  /** Gets stdout and stderr as they come. */
  readonly onOutput?: ((bytes: Buffer) => void) | undefined;
}

export interface ProgramResult {
  /** Null when a signal ended it. */
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a program with no shell and no terminal. Whatever it started ends with it, or with us. */
export async function runProgram(
  path: string,
  args: readonly string[],
  { cwd, env, input = '', signal, onOutput }: ProgramOptions,
): Promise<ProgramResult> {
  signal?.throwIfAborted();
  // Some programs believe PWD rather than the real folder. Detached, it leads a group that can be ended as one.
  const child = spawn(path, args, { cwd, env: { ...env, PWD: cwd }, detached: process.platform !== 'win32' });
  const forget = onInterrupt(() => endNow(child));
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  let size = 0;
  let lastResort: NodeJS.Timeout | undefined;
  const end = (): void => {
    signalAll(child, 'SIGTERM');
    lastResort ??= setTimeout(() => {
      signalAll(child, 'SIGKILL');
      // A process that has left the group may still hold the pipes.
      setImmediate(() => {
        child.stdout?.destroy();
        child.stderr?.destroy();
      });
    }, GRACE_MS);
  };
  const keepIn = (chunks: Buffer[]) => (chunk: Buffer) => {
    size += chunk.length;
    if (size > MAX_OUTPUT_BYTES) end();
    else {
      chunks.push(chunk);
      onOutput?.(chunk);
    }
  };
  child.stdout?.on('data', keepIn(stdout));
  child.stderr?.on('data', keepIn(stderr));
  // A program may exit without reading its input; its exit code tells the rest.
  child.stdin?.on('error', () => {}).end(input);
  child.on('exit', end);
  signal?.addEventListener('abort', end);
  try {
    const code = await new Promise<number | null>((resolve, reject) => child.on('error', reject).on('close', resolve));
    signal?.throwIfAborted();
    if (size > MAX_OUTPUT_BYTES) throw new UserError(`${path} printed more than 32 MiB, and was stopped.`);
    return { code, stdout: Buffer.concat(stdout).toString(), stderr: Buffer.concat(stderr).toString() };
  } catch (error) {
    throw explainSystemError(error, `run ${path}`);
  } finally {
    clearTimeout(lastResort);
    signalAll(child, 'SIGKILL');
    signal?.removeEventListener('abort', end);
    forget();
  }
}

/** Lends the terminal to a program, with no shell, until it ends. Returns its exit code. */
export function runOnTerminal(path: string, args: readonly string[], { cwd, env }: ProgramOptions): number {
  // Ctrl+C reaches both of us, and is the program's to answer.
  const ignore = (): void => {};
  process.on('SIGINT', ignore);
  try {
    const { status, signal, error } = spawn.sync(path, args, { cwd, env, stdio: [keyboard(), 1, 2] });
    if (error) throw explainSystemError(error, `run ${path}`);
    return status ?? (signal === 'SIGINT' ? 130 : 1);
  } finally {
    process.off('SIGINT', ignore);
  }
}

/** Where stdin was a pipe, the terminal behind stdout can be read in its place. macOS cannot poll /dev/tty. */
function keyboard(): number | 'ignore' {
  if (isatty(0)) return 0;
  if (!isatty(1)) return 'ignore';
  return process.platform === 'win32' ? openSync('\\\\.\\CONIN$', 'r+') : 1;
}

/** For when we are exiting, and no timer will fire. */
function endNow(child: ChildProcess): void {
  signalAll(child, 'SIGTERM');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, GRACE_MS);
  signalAll(child, 'SIGKILL');
}

function signalAll({ pid, exitCode }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    if (process.platform !== 'win32') process.kill(-pid, signal);
    else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore' });
  } catch {
    // They have all ended already.
  }
}
