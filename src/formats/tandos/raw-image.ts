// A raw image as the tracks that a drive reads, and back.
import { plainTrack, type Sector, type Track } from '../../chips/fd1793/track.js';
import { geometryOf, SECTORS_ON_A_TRACK } from './geometry.js';
import { SECTOR_BYTES } from './sectors.js';

const [FEWEST_SECTORS, MOST_SECTORS] = SECTORS_ON_A_TRACK;

export function tracksOfImage(image: Uint8Array, side: number): Track[] {
  const { tracks, sectors } = geometryOf(image);
  const bytes = Uint8Array.from(image);
  const sectorAt = (index: number): Uint8Array => bytes.subarray(index * SECTOR_BYTES, (index + 1) * SECTOR_BYTES);
  return Array.from({ length: tracks }, (_, track) =>
    plainTrack(
      track,
      side,
      Array.from({ length: sectors }, (_, sector) => sectorAt(track * sectors + sector)),
    ),
  );
}

/** Sectors go in the order of their numbers, and one that is missing is zeros. */
export function imageOfTracks(tracks: readonly Track[]): Uint8Array {
  const kept = tracks.map((track, number) => track.filter((sector) => hasPlaceInImage(sector, number)));
  const sectors = Math.max(FEWEST_SECTORS, ...kept.flat().map(({ id }) => id[2]));
  const image = new Uint8Array((kept.findLastIndex((track) => track.length > 0) + 1) * sectors * SECTOR_BYTES);
  for (const { id, data } of kept.flat()) image.set(data, (id[0] * sectors + id[2] - 1) * SECTOR_BYTES);
  return image;
}

/** The first track with something that an image cannot hold: an odd ID or size, a repeat, or a deleted mark. */
export function firstOddTrack(tracks: readonly Track[]): number | undefined {
  const odd = tracks.findIndex(
    (track, number) =>
      track.some((sector) => sector.isDeleted || !hasPlaceInImage(sector, number)) ||
      new Set(track.map(({ id }) => id[2])).size < track.length,
  );
  return odd < 0 ? undefined : odd;
}

function hasPlaceInImage({ id: [track, , number], data }: Sector, onTrack: number): boolean {
  return track === onTrack && number >= 1 && number <= MOST_SECTORS && data.length === SECTOR_BYTES;
}
