// Snapshots taken while the 6522s and the delayed NMI are at work.
import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { expect, it } from 'vitest';
import { VIA, Via6522 } from '../../src/chips/via6522/via.js';
import { hexBytes } from '../../src/common/hex.js';
import { NEVER } from '../../src/common/time.js';
import { migrateViaVersion1 } from '../../src/formats/snapshot/migration.js';
import { Emulator, readContent, writeContent } from '../../src/index.js';

const sample = (name) => readFileSync(`fixtures/snapshots/${name}.snap`);
const opened = (file) => new Emulator({ snapshot: readContent(file).content });

function results(emulator) {
  emulator.type('');
  return hexBytes(emulator.read(0x80, 9));
}

it('runs on from version 1 to the results that the release had', () => {
  const release = '04 3E 64 B1 14 44 FF 68 68';
  expect(results(opened(sample('v1-in-flight')))).toBe(release);
  expect(results(opened(writeContent(opened(sample('v1-in-flight')).snapshot(), 'a.snap')))).toBe(release);
});

it('runs on from version 2 with the NMI still counting fetches', () => {
  expect(results(opened(sample('v2-in-flight')))).toBe('02 3E 64 B1 14 44 FF 68 68');
});

/** A chip from version 1 at cycle 1000, whose low latch gives an edge every five cycles. */
function migrated(acr, shifter) {
  const via = new Via6522();
  const timer2 = { latch: 3, timeoutAt: 9000, lastTimeoutAt: -1, armed: false };
  via.state = migrateViaVersion1({ ...via.state, acr, timer2, shifter: { ...via.state.shifter, ...shifter } }, 1000);
  return { via, flags: (cycle) => via.advance(cycle) ?? via.peek(VIA.IFR, cycle) };
}

it.each([1001, 1002, 1003, 1005])("keeps the time of a version 1 byte's edges, the next being at %i", (nextEdgeAt) => {
  const { flags } = migrated(0x14, { bitsLeft: 2, nextEdgeAt });
  expect([flags(nextEdgeAt + 14), flags(nextEdgeAt + 15)]).toEqual([0, 4]);
});

it('lets a byte start after a version 1 byte that had lost its clock', () => {
  const { via, flags } = migrated(0x18, { bitsLeft: 3, nextEdgeAt: NEVER });
  via.read(VIA.SR, 1000);
  expect([flags(1016), flags(1017)]).toEqual([0, 4]);
});

it.each([{ countsPulses: true }, { lowTimeoutAt: 2 ** 40 }, { switchAt: 2 ** 50 }])(
  'refuses a timer 2 that has been edited to %o',
  (edit) => {
    const envelope = JSON.parse(sample('v2-in-flight'));
    Object.assign(envelope.machine.parts.devices.via1.timer2, edit);
    envelope.crc32 = crc32(JSON.stringify(envelope.machine));
    expect(() => readContent(Buffer.from(JSON.stringify(envelope)))).toThrow('via1.timer2');
  },
);
