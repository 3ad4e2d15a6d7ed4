// The `tape` and `saved` fields of the recorded cases: a file as `{ name, speed, start, bytes }`, with numbers in hex.
import { readFileSync } from 'node:fs';
import { hex4, hexBytes } from '../../src/common/hex.js';
import { encodeFile } from '../../src/formats/tape/signal.js';
import { bytesOf } from './machines.js';

export const OUR_XBUG = { name: 'XBUG', address: 0xf000, bytes: new Uint8Array(readFileSync('roms/xbug.bin')) };

export const casePulses = ({ name, speed, start, bytes }) =>
  encodeFile({ name, speed, address: Number.parseInt(start, 16), bytes: bytesOf(bytes) });

/** Puts a tape that holds this one file in the deck. */
export function insertCaseTape(emulator, tape) {
  emulator.session.insertTape(casePulses(tape));
}

/** An array that gains each file as the guest saves it. */
export function watchSaves(emulator) {
  const saved = [];
  emulator.session.listen({
    recorded({ files }) {
      for (const { name, speed, address, bytes } of files)
        saved.push({ name, speed, start: hex4(address), bytes: hexBytes(bytes) });
    },
  });
  return saved;
}
