// Node makes process.stdout and process.stderr on first use, which takes a tenth of a short command's time.
import { writeSync } from 'node:fs';

const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;
type StreamName = keyof typeof DESCRIPTORS;

/** Any pipe holds this much, so a plain write does not wait for its reader. */
const PLAIN_BYTES = 4096;

/** How much more may be written without the stream. Nothing once that is in use, so that the order is kept. */
const room = { stdout: 0, stderr: 0 };

/** Handles the errors of each stream from the moment that anything asks for it. */
export function watchStandardStreams(): void {
  for (const name of ['stdout', 'stderr'] as const) {
    const original = Object.getOwnPropertyDescriptor(process, name) as PropertyDescriptor;
    // A Windows console needs the stream to show more than ASCII.
    if (process.platform !== 'win32') room[name] = PLAIN_BYTES;
    Object.defineProperty(process, name, {
      configurable: true,
      get() {
        room[name] = 0;
        Object.defineProperty(process, name, original);
        return process[name].on('error', (error) => endAfter(error, name));
      },
    });
  }
}

function endAfter(error: NodeJS.ErrnoException, name: StreamName): void {
  // A reader that has seen enough, such as `head`, is no error.
  if (error.code === 'EPIPE') return;
  if (name === 'stdout') print('stderr', `error: Cannot write the output: ${error.message}.\n`);
  process.exit(1);
}

export function print(name: StreamName, text: string): void {
  const length = Buffer.byteLength(text);
  const written = length <= room[name] ? writePlainly(name, text) : 0;
  room[name] -= written;
  if (written < length) process[name].write(written > 0 ? Buffer.from(text).subarray(written) : text);
}

function writePlainly(name: StreamName, text: string): number {
  try {
    return writeSync(DESCRIPTORS[name], text);
  } catch {
    // The stream tries again, and waits or reports.
    return 0;
  }
}
