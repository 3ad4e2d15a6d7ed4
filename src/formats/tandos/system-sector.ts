// The first sector of a disk: where its chains begin, its totals and its name.
import { type Disk, pointerAt, pointerBytes, type SectorId, sectorAt, wordAt, wordBytes } from './sectors.js';
import { padded, spell, unpadded } from './text.js';

export const SYSTEM_SECTOR: SectorId = { track: 0, sector: 1 };
/** Where TANDOS always begins the directory. */
export const USUAL_DIRECTORY: SectorId = { track: 0, sector: 4 };
export const DISK_NAME_BYTES = 9;

const UNITS = 8;
/** The high byte of each memory page's last address: up to the TANDOS card in page 0, and no TANRAM in the rest. */
const PAGE_ENDS = [0xa7, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f];
const FIELD = { firstFree: 0x10, firstDirectory: 0x12, free: 0x14, used: 0x16, name: 0x18, remark: 0x40 } as const;

export interface Allocation {
  firstFree: SectorId;
  firstDirectory: SectorId;
  free: number;
  /** By files. The system and directory sectors count as neither free nor used. */
  used: number;
}

export interface Label {
  name: string;
  remark: string;
}

/** The sector comes first whatever the geometry, so the image is enough. */
export function readAllocation(image: Uint8Array): Allocation {
  return {
    firstFree: pointerAt(image, FIELD.firstFree),
    firstDirectory: pointerAt(image, FIELD.firstDirectory),
    free: wordAt(image, FIELD.free),
    used: wordAt(image, FIELD.used),
  };
}

export function writeAllocation(image: Uint8Array, { firstFree, firstDirectory, free, used }: Allocation): void {
  const fields = [pointerBytes(firstFree), pointerBytes(firstDirectory), wordBytes(free), wordBytes(used)];
  image.set(fields.flat(), FIELD.firstFree);
}

export function tracksOnEachUnit(image: Uint8Array): Uint8Array {
  return image.subarray(0, UNITS);
}

export function readLabel(disk: Disk): Label {
  const bytes = sectorAt(disk, SYSTEM_SECTOR);
  const [name, remark] = [bytes.subarray(FIELD.name, FIELD.name + DISK_NAME_BYTES), bytes.subarray(FIELD.remark)].map(
    (field) => spell(unpadded(field)),
  );
  return { name, remark };
}

/** TANDOS learns what is fitted from the disk in unit 0, so a new disk says that every unit is like itself. */
export function writeSystemSector(disk: Disk, name: string, allocation: Allocation): void {
  const bytes = sectorAt(disk, SYSTEM_SECTOR);
  tracksOnEachUnit(bytes).fill(disk.tracks);
  bytes.set(PAGE_ENDS, UNITS);
  writeAllocation(bytes, allocation);
  bytes.set(padded(name, bytes.length - FIELD.name), FIELD.name);
}
