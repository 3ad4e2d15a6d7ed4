// Adding a file to a disk, as TANDOS would.
import { UserError } from '../../common/errors.js';
import { firstFreeSlot, writeEntry } from './directory.js';
import { type Disk, describeSectors, END_OF_CHAIN, linkChain, payloadAt, type SectorId } from './sectors.js';
import { writeAllocation } from './system-sector.js';
import { openVolume, summariseDamage } from './volume.js';

export interface NewFile {
  name: string;
  /** What goes in each sector, after its link. */
  payloads: Uint8Array[];
}

/** Gives a new image, so that nothing is changed if it fails. */
export function withFileStored(image: Uint8Array, { name, payloads }: NewFile, mayReplace = false): Uint8Array {
  const { disk, allocation, directory, freeSectors, files, damage } = openVolume(Uint8Array.from(image));
  if (damage.length > 0) throw new UserError(summariseDamage(damage), {}, 'nothing is written to a damaged disk');
  const old = files.find((file) => file.name === name);
  if (old?.isProtected)
    throw new UserError(
      `${name} is on the disk already, and is protected`,
      {},
      `choose another name, or unprotect it in TANDOS with REN ${name} N`,
    );
  if (old && !mayReplace)
    throw new UserError(`${name} is on the disk already`, {}, 'choose another name with --name, or give --replace');

  const available = [...(old?.ids ?? []), ...freeSectors];
  const slot = old?.slot ?? firstFreeSlot(disk, directory);
  if (payloads.length + (slot ? 0 : 1) > available.length)
    throw new UserError(
      `the disk is full: ${name} needs ${describeSectors(payloads.length)}${slot ? '' : ' and the directory one more'}, and there is room for ${available.length}`,
    );
  const addedToDirectory = available.splice(0, slot ? 0 : 1);
  for (const id of addedToDirectory) writePayload(disk, id, new Uint8Array());
  linkChain(disk, [...directory, ...addedToDirectory]);

  const ids = available.splice(0, payloads.length);
  for (const [index, id] of ids.entries()) writePayload(disk, id, payloads[index]);
  linkChain(disk, ids);
  linkChain(disk, available);
  writeEntry(disk, {
    slot: slot ?? { directory: addedToDirectory[0], index: 0 },
    name,
    length: ids.length,
    first: ids[0],
    last: ids[ids.length - 1],
    isProtected: false,
  });
  writeAllocation(disk.image, {
    ...allocation,
    firstFree: available.at(0) ?? END_OF_CHAIN,
    free: available.length,
    used: allocation.used - (old?.length ?? 0) + ids.length,
  });
  return disk.image;
}

function writePayload(disk: Disk, id: SectorId, payload: Uint8Array): void {
  payloadAt(disk, id).fill(0).set(payload);
}
