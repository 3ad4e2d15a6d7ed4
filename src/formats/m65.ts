// The two kinds of .m65 file: the 8263-byte dump, and the versioned one that also has some device registers.
import { UserError } from '../common/errors.js';
import { hex2, hex4 } from '../common/hex.js';
import type { Notices } from '../common/notices.js';
import type { Dump } from './content.js';

const DUMP_RAM = 0x2000;
const CELLS = 512;
/** The ninth bits and the registers, with which both kinds end. */
const TAIL_BYTES = 71;
const DEVICE_BYTES = 82;
const PLANE_BYTES = 0x2000;
const PLANES = 4;
const HIGHEST_VERSION = 15;

interface Layout {
  ramBytes: number;
  hasPlanes: boolean;
}

/**
 * Writers disagree on which versions have planes, and on whether the size is the last address, so the length decides.
 */
function versionedLayout(file: Uint8Array): Layout | undefined {
  if (file.length < 4 || file[0] > HIGHEST_VERSION || file[1] !== 0) return undefined;
  const size = file[2] | (file[3] << 8);
  return [size, size + 1]
    .flatMap((ramBytes) => [false, true].map((hasPlanes) => ({ ramBytes, hasPlanes })))
    .find(
      ({ ramBytes, hasPlanes }) =>
        ramBytes >= 0x400 &&
        file.length === 4 + ramBytes + DEVICE_BYTES + (hasPlanes ? PLANES * PLANE_BYTES : 0) + TAIL_BYTES,
    );
}

export function isDump(file: Uint8Array): boolean {
  return file.length === DUMP_RAM + TAIL_BYTES;
}

export function isVersionedM65(file: Uint8Array): boolean {
  return versionedLayout(file) !== undefined;
}

/** Only its length marks a dump, and raw bytes can be that long by chance. */
export function readDump(file: Uint8Array, notices: Notices, name = ''): Dump {
  const dump = dumpIn(file);
  const { pc, p } = dump.registers;
  // Bit 5 of the status is always set, and the monitor's variables begin page zero.
  const isPlausible = p & 0x20 && pc >= 0x40 && (pc < DUMP_RAM ? file[pc] !== 0xff : pc >= 0xc000 && pc < 0xfffa);
  if (!isPlausible || /\.(bin|raw|rom)$/i.test(name))
    notices.warn(
      `it is taken for a .m65 dump because of its length, but may not be one (PC=${hex4(pc)} P=${hex2(p)})`,
      {},
      'if it is raw bytes, add their address, as in FILE@400',
    );
  return dump;
}

function dumpIn(file: Uint8Array): Dump {
  const tail = file.subarray(-TAIL_BYTES);
  const [pcLow, pcHigh, p, a, x, y, s] = tail.subarray(CELLS / 8);
  return {
    kind: 'dump',
    ram: file.subarray(0, DUMP_RAM),
    ninthBits: Uint8Array.from({ length: CELLS }, (_, cell) => (tail[cell >> 3] >> (cell & 7)) & 1),
    registers: { pc: pcLow | (pcHigh << 8), a, x, y, s, p },
  };
}

export function readVersionedM65(file: Uint8Array): Dump {
  const layout = versionedLayout(file);
  if (!layout) throw new UserError('its length does not fit any version of .m65');
  let position = 4;
  const take = (count: number): Uint8Array => {
    position += count;
    return file.subarray(position - count, position);
  };
  const ram = take(layout.ramBytes);
  const vias = [take(16), take(16)];
  take(16); // BFF0-BFFF, which holds only noise.
  const [invasionLatch, chunkyMode] = take(2);
  const soundChips = [take(16), take(16)];
  const hiresPlanes = layout.hasPlanes ? Array.from({ length: PLANES }, () => take(PLANE_BYTES)) : undefined;
  return {
    ...dumpIn(file),
    ram,
    devices: { vias, soundChips, invasionLatch, chunkyMode: chunkyMode !== 0 },
    hiresPlanes,
  };
}

/** The dump, which every emulator reads, unless there is more to keep than it has room for. */
export function writeM65(dump: Dump): Uint8Array {
  const { ram, devices, hiresPlanes } = dump;
  if (!needsVersioned(dump)) return writeDump(dump);
  const zeros = new Uint8Array(16);
  return Buffer.concat([
    Uint8Array.of(hiresPlanes ? 2 : 0, 0, ram.length & 0xff, ram.length >> 8),
    ram,
    ...(devices?.vias ?? [zeros, zeros]),
    zeros,
    Uint8Array.of(devices?.invasionLatch ?? 0, Number(devices?.chunkyMode ?? false)),
    ...(devices?.soundChips ?? [zeros, zeros]),
    ...(hiresPlanes
      ? Array.from({ length: PLANES }, (_, plane) => hiresPlanes[plane] ?? new Uint8Array(PLANE_BYTES))
      : []),
    tailOf(dump),
  ]);
}

export function writeDump(dump: Dump): Uint8Array {
  if (needsVersioned(dump))
    throw new UserError('a .dmp file holds only 0000-1FFF, and there is more to keep', {}, 'use .m65 or .snap');
  const ram = new Uint8Array(DUMP_RAM);
  ram.set(dump.ram.subarray(0, DUMP_RAM));
  return Buffer.concat([ram, tailOf(dump)]);
}

function needsVersioned(dump: Dump): boolean {
  return dump.hiresPlanes !== undefined || dump.ram.subarray(DUMP_RAM).some((byte) => byte !== 0);
}

function tailOf({ ninthBits, registers: { pc, p, a, x, y, s } }: Dump): Uint8Array {
  const tail = new Uint8Array(TAIL_BYTES);
  for (const [cell, bit] of ninthBits.entries()) tail[cell >> 3] |= bit << (cell & 7);
  tail.set([pc & 0xff, pc >> 8, p, a, x, y, s], CELLS / 8);
  return tail;
}
