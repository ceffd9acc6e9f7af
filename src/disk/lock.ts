import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { Cancelled, errorCode, explainSystemError, UserError } from '../base/errors.js';
import { onInterrupt } from '../base/interrupts.js';
import { displayPath } from './paths.js';
import { removeFolderIfEmpty } from './write.js';

// The holder refreshes its lock every second, so one that is this old was left by a killed process.
const STALE_MS = 4000;
const POLL_MS = 25;

export interface LockOptions {
  readonly waitMs?: number;
  readonly signal?: AbortSignal;
}

export function isStaleLock(lockPath: string): boolean {
  return Date.now() - (statSync(lockPath, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()) > STALE_MS;
}

export async function withLock<T>(lockPath: string, work: () => Promise<T>): Promise<T> {
  const release = await acquireLock(lockPath);
  try {
    return await work();
  } finally {
    await release();
  }
}

/** Waits until no other process holds `lockPath`, a folder that exists only while it is held. Returns the release. */
export async function acquireLock(
  lockPath: string,
  { waitMs = 120_000, signal }: LockOptions = {},
): Promise<() => Promise<void>> {
  const deadline = Date.now() + waitMs;
  const settings = { lockfilePath: lockPath, realpath: false, stale: STALE_MS, update: 1000 };
  while (!signal?.aborted) {
    let isHeld = false;
    // While this watches, a signal waits for the file that is being written.
    const stopWatching = onInterrupt(() => isHeld && removeFolderIfEmpty(lockPath));
    try {
      // Every write checks the file again, so a lock lost during a long pause need not crash the run.
      const release = await lock(lockPath, { ...settings, onCompromised: () => (isHeld = false) });
      isHeld = true;
      // Releasing fails only when the lock was taken over, and then there is nothing left to release.
      return () => {
        isHeld = false;
        return release().then(stopWatching, stopWatching);
      };
    } catch (error) {
      stopWatching();
      if (errorCode(error) !== 'ELOCKED') throw explainSystemError(error, `write ${displayPath(lockPath)}`);
    }
    if (Date.now() > deadline) {
      throw new UserError(`Another run still holds ${displayPath(lockPath)}.`, 'Wait for it to end, then try again.');
    }
    await sleep(POLL_MS);
  }
  throw new Cancelled();
}
