// Node runs a signal's listener only between tasks, so any listener makes a long computation deaf to Ctrl+C.
// There is one only while something needs cleaning up. At all other times the signal ends the process by itself.

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const cleanUps = new Set<() => void>();
let isListening = false;

/** Runs `cleanUp`, which must be synchronous, if the process ends before the returned function is called. */
export function onInterrupt(cleanUp: () => void): () => void {
  cleanUps.add(cleanUp);
  listen(true);
  return () => {
    cleanUps.delete(cleanUp);
    listen(cleanUps.size > 0);
  };
}

function listen(isWanted: boolean): void {
  if (isWanted === isListening) return;
  isListening = isWanted;
  const method = isWanted ? 'on' : 'off';
  for (const signal of SIGNALS) process[method](signal, endBy);
  process[method]('exit', cleanUpAll);
}

function cleanUpAll(): void {
  for (const cleanUp of [...cleanUps].reverse()) cleanUp();
  cleanUps.clear();
  listen(false);
}

function endBy(signal: NodeJS.Signals): void {
  // Another listener, such as the wizard's, decides when to exit.
  if (process.listenerCount(signal) > 1) return;
  cleanUpAll();
  // Windows cannot send SIGHUP.
  process.kill(process.pid, process.platform === 'win32' ? 'SIGINT' : signal);
}
