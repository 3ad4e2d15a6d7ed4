// The entries in a directory sector.
import { nameBytes, nameIn } from './names.js';
import { type Disk, pointerAt, pointerBytes, type SectorId, sectorAt, wordAt, wordBytes } from './sectors.js';

export const ENTRIES_IN_A_SECTOR = 15;

const COUNT = 2;
const FIRST_ENTRY = 3;
const ENTRY_BYTES = 16;
const FIELD = { length: 9, first: 11, last: 13, flags: 15 } as const;
const PROTECTED = 0x80;

/** A place for an entry. */
export interface Slot {
  directory: SectorId;
  index: number;
}

export interface Entry {
  slot: Slot;
  name: string;
  /** In sectors. */
  length: number;
  first: SectorId;
  last: SectorId;
  isProtected: boolean;
}

export function entriesIn(disk: Disk, directory: SectorId): Entry[] {
  return slotsIn(directory)
    .filter((slot) => !isFree(disk, slot))
    .map((slot) => {
      const bytes = bytesOf(disk, slot);
      return {
        slot,
        name: nameIn(bytes),
        length: wordAt(bytes, FIELD.length),
        first: pointerAt(bytes, FIELD.first),
        last: pointerAt(bytes, FIELD.last),
        isProtected: (bytes[FIELD.flags] & PROTECTED) !== 0,
      };
    });
}

/** How many entries the sector says that it has. */
export function countIn(disk: Disk, directory: SectorId): number {
  return sectorAt(disk, directory)[COUNT];
}

export function firstFreeSlot(disk: Disk, directory: readonly SectorId[]): Slot | undefined {
  return directory.flatMap(slotsIn).find((slot) => isFree(disk, slot));
}

export function writeEntry(disk: Disk, { slot, name, length, first, last, isProtected }: Entry): void {
  if (isFree(disk, slot)) sectorAt(disk, slot.directory)[COUNT]++;
  const fields = [nameBytes(name), wordBytes(length), pointerBytes(first), pointerBytes(last)];
  bytesOf(disk, slot).set([...fields.flat(), isProtected ? PROTECTED : 0]);
}

function slotsIn(directory: SectorId): Slot[] {
  return Array.from({ length: ENTRIES_IN_A_SECTOR }, (_, index) => ({ directory, index }));
}

function isFree(disk: Disk, slot: Slot): boolean {
  return bytesOf(disk, slot)[0] === 0;
}

function bytesOf(disk: Disk, { directory, index }: Slot): Uint8Array {
  const offset = FIRST_ENTRY + index * ENTRY_BYTES;
  return sectorAt(disk, directory).subarray(offset, offset + ENTRY_BYTES);
}
