import { constants } from 'node:os';

const ENDING_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];
/**
 * Files are written first and at once. This is how long the reader of a pipe then has to take the last of the output.
 */
const GRACE_MS = 1000;

/**
 * Lets `cleanUp` finish before a signal ends the process, which then ends by that signal as it would have.
 * Returns the function that takes the handlers away.
 */
export function cleanUpOnSignal(cleanUp: () => Promise<void>): () => void {
  const remove = (): void => {
    for (const signal of ENDING_SIGNALS) process.off(signal, handle);
  };
  let cleaning = false;
  const handle = (signal: NodeJS.Signals): void => {
    // A closing terminal sends more than one.
    if (cleaning) return;
    cleaning = true;
    const end = (): void => {
      remove();
      // SIGQUIT itself would dump core.
      endBy(signal === 'SIGQUIT' ? 'SIGTERM' : signal);
    };
    void cleanUp().finally(end);
    setImmediate(() => setTimeout(end, GRACE_MS));
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, handle);
  return remove;
}

/** Windows cannot send most signals, so there it exits with the code that a shell would report. */
function endBy(signal: NodeJS.Signals): void {
  if (process.platform === 'win32') process.exit(128 + constants.signals[signal]);
  process.kill(process.pid, signal);
}
