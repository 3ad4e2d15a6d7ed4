// The entries in a directory sector.
import { type Disk, pointerAt, type SectorId, sectorAt, wordAt } from './sectors.js';

const ENTRIES_IN_A_SECTOR = 15;
const FIRST_ENTRY = 3;
const ENTRY_BYTES = 16;
const FIELD = { length: 9, first: 11, last: 13, flags: 15 } as const;
const PROTECTED = 0x80;

export interface Entry {
  /** In sectors. */
  length: number;
  first: SectorId;
  last: SectorId;
  isProtected: boolean;
}

export function entriesIn(disk: Disk, id: SectorId): Entry[] {
  return slotsIn(disk, id)
    .filter((slot) => slot[0] !== 0)
    .map((slot) => ({
      length: wordAt(slot, FIELD.length),
      first: pointerAt(slot, FIELD.first),
      last: pointerAt(slot, FIELD.last),
      isProtected: (slot[FIELD.flags] & PROTECTED) !== 0,
    }));
}

function slotsIn(disk: Disk, id: SectorId): Uint8Array[] {
  const bytes = sectorAt(disk, id).subarray(FIRST_ENTRY);
  return Array.from({ length: ENTRIES_IN_A_SECTOR }, (_, index) =>
    bytes.subarray(index * ENTRY_BYTES, (index + 1) * ENTRY_BYTES),
  );
}
