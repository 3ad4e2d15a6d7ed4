import { Emulator } from '../../src/index.js';

/** Starts BASIC once, and gives a way to make any number of machines that stand at its first OK. */
export function basicMachines(roms, options = {}) {
  const first = new Emulator({ roms, model: 'tanex' });
  first.type('BAS\n\n\n');
  const snapshot = first.snapshot();
  return () => new Emulator({ roms, snapshot, caps: false, ...options });
}

/** Plain text as a key script. */
export const asKeys = (text) => text.replaceAll('<', '<LT>');

/** The rows that these keys add to the display. */
export function answerTo(emulator, keys) {
  const before = emulator.transcript.length;
  const stop = emulator.type(keys);
  return [...emulator.transcript.slice(before), ...(stop === 'idle' ? [] : [stop])];
}
