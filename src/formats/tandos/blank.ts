// A disk with an empty file system.
import { UserError } from '../../common/errors.js';
import { quoted } from '../../common/notices.js';
import { MOST_TRACKS } from '../../machines/drive.js';
import { type Geometry, isSameSector, linkChain, SECTOR_BYTES, type SectorId } from './sectors.js';
import { DISK_NAME_BYTES, SYSTEM_SECTOR, USUAL_DIRECTORY, writeSystemSector } from './system-sector.js';

/** TANDOS takes every third sector, so that the next has not gone by before it is ready. */
const INTERLEAVE = 3;

export function blankDisk(name: string, geometry: Geometry = { tracks: MOST_TRACKS, sectors: 10 }): Uint8Array {
  if (name.length > DISK_NAME_BYTES || /[^ -~]/.test(name))
    throw new UserError(`${quoted(name)} cannot be a disk's name`, {}, 'use up to nine plain characters');
  const disk = { ...geometry, image: new Uint8Array(geometry.tracks * geometry.sectors * SECTOR_BYTES) };
  const order = interleaved(geometry.sectors);
  const free = Array.from({ length: geometry.tracks }, (_, track) =>
    order.map((sector): SectorId => ({ track, sector })),
  )
    .flat()
    .filter((id) => !isSameSector(id, SYSTEM_SECTOR) && !isSameSector(id, USUAL_DIRECTORY));
  linkChain(disk, free);
  writeSystemSector(disk, name, { firstFree: free[0], firstDirectory: USUAL_DIRECTORY, free: free.length, used: 0 });
  return disk.image;
}

function interleaved(sectors: number): number[] {
  const order: number[] = [];
  for (let index = 0; order.length < sectors; index = (index + INTERLEAVE) % sectors) {
    while (order.includes(index + 1)) index++;
    order.push(index + 1);
  }
  return order;
}
