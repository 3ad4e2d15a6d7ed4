import { aboutState, keptStates } from '../host/keeping/states.js';
import { notify, printLines } from './console.js';

export function listStates(): void {
  const states = keptStates();
  if (states.length === 0) notify('no states are kept yet; one is kept as you work on a terminal');
  printLines(
    states.map(
      ({ file, time }, index) =>
        `${String(index + 1).padStart(2)}  ${localTime(time)}  ${aboutState(file) ?? 'last.snap'}`,
    ),
  );
}

/** `2026-12-20 14:05:09` */
function localTime(time: Date): string {
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ');
}
