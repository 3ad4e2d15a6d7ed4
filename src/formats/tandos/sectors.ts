// The sectors of a raw image, and the chains that link them.
export const SECTOR_BYTES = 256;
/** Every sector of a chain begins with the track and the sector of the next. */
const LINK_BYTES = 2;
export const PAYLOAD_BYTES: number = SECTOR_BYTES - LINK_BYTES;

export interface Geometry {
  tracks: number;
  /** On each track. */
  sectors: number;
}

export interface Disk extends Geometry {
  image: Uint8Array;
}

/** Tracks count from 0, and sectors from 1. */
export interface SectorId {
  track: number;
  sector: number;
}

export interface Chain {
  /** As far as it could be followed. */
  ids: SectorId[];
  /** What is wrong with it, as the end of a sentence about the chain. */
  fault?: string;
}

export const END_OF_CHAIN: SectorId = { track: 0, sector: 0 };

export function isSameSector(one: SectorId, other: SectorId): boolean {
  return one.track === other.track && one.sector === other.sector;
}

export function isOnDisk({ tracks, sectors }: Geometry, { track, sector }: SectorId): boolean {
  return track < tracks && sector >= 1 && sector <= sectors;
}

export function indexOf({ sectors }: Geometry, { track, sector }: SectorId): number {
  return track * sectors + sector - 1;
}

/** A view, so writing to it changes the image. */
export function sectorAt(disk: Disk, id: SectorId): Uint8Array {
  const offset = indexOf(disk, id) * SECTOR_BYTES;
  return disk.image.subarray(offset, offset + SECTOR_BYTES);
}

/** What follows the link. */
export function payloadAt(disk: Disk, id: SectorId): Uint8Array {
  return sectorAt(disk, id).subarray(LINK_BYTES);
}

export function describeSector({ track, sector }: SectorId): string {
  return `track ${track} sector ${sector}`;
}

export function describeSectors(count: number): string {
  return `${count} sector${count === 1 ? '' : 's'}`;
}

export function wordAt(bytes: Uint8Array, offset: number): number {
  return bytes[offset] | (bytes[offset + 1] << 8);
}

export function wordBytes(word: number): number[] {
  return [word & 0xff, word >> 8];
}

/** Unlike a link, a pointer has its sector first. */
export function pointerAt(bytes: Uint8Array, offset: number): SectorId {
  return { sector: bytes[offset], track: bytes[offset + 1] };
}

export function pointerBytes({ track, sector }: SectorId): number[] {
  return [sector, track];
}

function setLink(disk: Disk, from: SectorId, { track, sector }: SectorId): void {
  sectorAt(disk, from).set([track, sector]);
}

/** Makes the sectors one chain, in this order. */
export function linkChain(disk: Disk, ids: readonly SectorId[]): void {
  for (const [index, id] of ids.entries()) setLink(disk, id, ids.at(index + 1) ?? END_OF_CHAIN);
}

/** `length` is how many sectors the disk says that the chain has. */
export function followChain(disk: Disk, first: SectorId, length?: number): Chain {
  const ids: SectorId[] = [];
  const seen = new Set<number>();
  for (let id = first; id.sector !== END_OF_CHAIN.sector; ) {
    if (!isOnDisk(disk, id)) return { ids, fault: `leads off the disk, to ${describeSector(id)}` };
    if (seen.has(indexOf(disk, id))) return { ids, fault: `loops back to ${describeSector(id)}` };
    seen.add(indexOf(disk, id));
    ids.push(id);
    const [track, sector] = sectorAt(disk, id);
    id = { track, sector };
  }
  if (length === undefined || length === ids.length) return { ids };
  return { ids, fault: `has ${describeSectors(ids.length)}, and should have ${length}` };
}
