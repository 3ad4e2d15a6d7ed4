// A disk's file system, with every chain followed and checked.
import { UserError } from '../../common/errors.js';
import { countIn, ENTRIES_IN_A_SECTOR, type Entry, entriesIn } from './directory.js';
import { geometryOf } from './geometry.js';
import {
  type Chain,
  type Disk,
  describeSector,
  describeSectors,
  followChain,
  indexOf,
  isOnDisk,
  isSameSector,
  type SectorId,
} from './sectors.js';
import { type Allocation, type Label, readAllocation, readLabel, SYSTEM_SECTOR } from './system-sector.js';

export interface DiskFile extends Entry, Chain {}

export interface Volume extends Label {
  disk: Disk;
  allocation: Allocation;
  directory: SectorId[];
  freeSectors: SectorId[];
  files: DiskFile[];
  /** A sentence for everything that is wrong with the chains and the totals. */
  damage: string[];
}

type Owner = [name: string, chain: Chain];

/** Damage is recorded and not thrown, so that the sound files can still be read. */
export function openVolume(image: Uint8Array): Volume {
  const disk = { image, ...geometryOf(image) };
  const allocation = readAllocation(image);
  checkForFileSystem(disk, allocation);
  const directory = directoryChain(disk, allocation.firstDirectory);
  const free = followChain(disk, allocation.firstFree, allocation.free);
  const files = directory.ids
    .flatMap((id) => entriesIn(disk, id))
    .map((entry): DiskFile => ({ ...entry, ...fileChain(disk, entry) }));
  const owners: Owner[] = [
    ['the directory', directory],
    ...files.map((file): Owner => [file.name, file]),
    ['the free space', free],
  ];
  markSharedSectors(disk, [['the system sector', { ids: [SYSTEM_SECTOR] }], ...owners]);
  const damage = owners.flatMap(([name, { fault }]) => (fault ? [describeDamage(name, fault)] : []));
  const used = files.reduce((total, { length }) => total + length, 0);
  if (damage.length === 0 && used !== allocation.used)
    damage.push(
      `the disk's totals are damaged: its files have ${describeSectors(used)}, and it says ${allocation.used}`,
    );
  return { ...readLabel(disk), disk, allocation, directory: directory.ids, freeSectors: free.ids, files, damage };
}

export function describeDamage(owner: string, fault: string): string {
  return `${owner} is damaged: its chain ${fault}`;
}

/** The first fault, and how many more there are. */
export function summariseDamage([first, ...rest]: readonly string[]): string {
  return rest.length > 0 ? `${first} (and ${rest.length} more, which "microtan disk list" shows)` : first;
}

function checkForFileSystem(disk: Disk, { firstDirectory }: Allocation): void {
  const remedy = '"microtan disk new" makes a disk that is ready for files';
  if (disk.tracks === 0) throw new UserError('the file is empty, which is an unformatted disk', {}, remedy);
  if (!isOnDisk(disk, firstDirectory) || isSameSector(firstDirectory, SYSTEM_SECTOR))
    throw new UserError(
      `it has no TANDOS file system, or a damaged one: its directory cannot be at ${describeSector(firstDirectory)}`,
      {},
      remedy,
    );
}

/**
 * The directory's length is not recorded, so a bad link is found only when it leads to a sector that is not a
 * directory's.
 */
function directoryChain(disk: Disk, first: SectorId): Chain {
  const chain = followChain(disk, first);
  const miscounted = chain.ids.findIndex((id) => countIn(disk, id) !== entriesIn(disk, id).length);
  if (miscounted < 0) return chain;
  const id = chain.ids[miscounted];
  const stray = chain.ids.findIndex(
    (other, index) => index > 0 && (countIn(disk, other) > ENTRIES_IN_A_SECTOR || isSameSector(other, SYSTEM_SECTOR)),
  );
  const ids = stray < 0 ? chain.ids : chain.ids.slice(0, stray);
  return {
    ids,
    fault:
      stray === miscounted
        ? `leads to ${describeSector(id)}, which is not part of a directory`
        : `counts ${countIn(disk, id)} files in ${describeSector(id)}, which has ${entriesIn(disk, id).length}`,
  };
}

function fileChain(disk: Disk, { first, last, length }: Entry): Chain {
  const chain = followChain(disk, first, length);
  if (chain.fault) return chain;
  const end = chain.ids.at(-1);
  if (!end) return { ...chain, fault: 'has no sectors' };
  if (isSameSector(end, last)) return chain;
  return { ...chain, fault: `ends at ${describeSector(end)}, and should end at ${describeSector(last)}` };
}

/** Where two chains share a sector, the one whose length is wrong is blamed. If both lengths are right, both are. */
function markSharedSectors(disk: Disk, owners: readonly Owner[]): void {
  const sound = owners.filter(([, { fault }]) => fault === undefined);
  const strayed = owners.filter(([, { fault }]) => fault !== undefined);
  const claims = new Map<number, Owner>();
  const shares = (id: SectorId, [name]: Owner): string => `shares ${describeSector(id)} with ${name}`;
  for (const owner of sound) {
    for (const id of owner[1].ids) {
      const rival = claims.get(indexOf(disk, id));
      if (rival) {
        owner[1].fault ??= shares(id, rival);
        rival[1].fault ??= shares(id, owner);
      } else claims.set(indexOf(disk, id), owner);
    }
  }
  for (const [, chain] of strayed) {
    const id = chain.ids.find((each) => claims.has(indexOf(disk, each)));
    const rival = id && claims.get(indexOf(disk, id));
    if (rival) chain.fault = shares(id, rival);
  }
}
