// The first sector of a disk: where its chains begin, its totals and its name.
import { type Disk, pointerAt, type SectorId, sectorAt, wordAt } from './sectors.js';

export const SYSTEM_SECTOR: SectorId = { track: 0, sector: 1 };

const FIRST_FREE = 0x10;
const FIRST_DIRECTORY = 0x12;
const FREE_COUNT = 0x14;
const USED_COUNT = 0x16;

export interface Allocation {
  firstFree: SectorId;
  firstDirectory: SectorId;
  free: number;
  /** By files. The system and directory sectors count as neither free nor used. */
  used: number;
}

export function readAllocation(disk: Disk): Allocation {
  const bytes = sectorAt(disk, SYSTEM_SECTOR);
  return {
    firstFree: pointerAt(bytes, FIRST_FREE),
    firstDirectory: pointerAt(bytes, FIRST_DIRECTORY),
    free: wordAt(bytes, FREE_COUNT),
    used: wordAt(bytes, USED_COUNT),
  };
}
