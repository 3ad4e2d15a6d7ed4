// How a raw image divides into tracks, which the image itself does not record.
import { UserError } from '../../common/errors.js';
import { describeSize } from '../../common/limits.js';
import { MOST_TRACKS } from '../../machines/drive.js';
import { isZip } from '../zip.js';
import { containerError } from './containers.js';
import { entriesIn } from './directory.js';
import { type Disk, followChain, type Geometry, SECTOR_BYTES } from './sectors.js';
import { readAllocation } from './system-sector.js';

export const SECTORS_ON_A_TRACK = [9, 10];

/** An empty file is an unformatted disk, with no tracks. */
export function geometryOf(image: Uint8Array): Geometry {
  if (image.length === 0) return { tracks: 0, sectors: 0 };
  const wrapped = containerError(image);
  if (wrapped) throw wrapped;
  if (isZip(image)) throw new UserError('it is a zip, and not a disk image', {}, 'unpack it first');
  const [usual, other] = geometriesOfSize(image.length);
  if (!usual) throw wrongSize(image.length);
  return other && soundSectors({ image, ...other }) > soundSectors({ image, ...usual }) ? other : usual;
}

/** Only 40 and 80 tracks of nine sectors can also be read as tracks of ten, so nine comes first. */
export function geometriesOfSize(bytes: number): Geometry[] {
  return SECTORS_ON_A_TRACK.map((sectors) => ({ tracks: bytes / (sectors * SECTOR_BYTES), sectors })).filter(
    ({ tracks }) => Number.isInteger(tracks) && tracks > 0 && tracks <= MOST_TRACKS,
  );
}

/** Counts the sectors of the chains that add up, so that one damaged chain does not change the answer. */
function soundSectors(disk: Disk): number {
  const { firstDirectory, firstFree, free } = readAllocation(disk.image);
  const entries = followChain(disk, firstDirectory).ids.flatMap((id) => entriesIn(disk, id));
  return [{ first: firstFree, length: free }, ...entries]
    .filter(({ first, length }) => followChain(disk, first, length).fault === undefined)
    .reduce((total, { length }) => total + length, 0);
}

function wrongSize(bytes: number): UserError {
  const largest = MOST_TRACKS * Math.max(...SECTORS_ON_A_TRACK) * SECTOR_BYTES;
  return new UserError(
    bytes > largest
      ? `${describeSize(bytes)} is too large for a disk image, which is one side of at most ${MOST_TRACKS} tracks (${largest} bytes)`
      : `${describeSize(bytes)} is not the size of a disk image, which has up to ${MOST_TRACKS} whole tracks of 9 or 10 sectors of ${SECTOR_BYTES} bytes`,
  );
}
