// The disk images in a zip.

import { attempt } from '../../common/attempt.js';
import { UserError } from '../../common/errors.js';
import { listed } from '../../common/listed.js';
import { membersCalled } from '../zip.js';
import { called } from './names.js';
import { isDiskImage } from './read.js';
import { openVolume } from './volume.js';

type Members = ReadonlyMap<string, Uint8Array>;

export function disksAmong(members: Members): Map<string, Uint8Array> {
  return new Map([...members].filter(([, bytes]) => isDiskImage(bytes)));
}

/** Which disk a name means. `games.img/ROCKS` names the disk too, for when several have the file. */
export function diskHolding(wanted: string, disks: Members): { member: string; name: string } | undefined {
  const [, path, name = wanted] = /^(.+)\/([^/]+)$/.exec(wanted) ?? [];
  const holders =
    path === undefined
      ? [...disks].filter(([, image]) => holds(image, name)).map(([member]) => member)
      : membersCalled(path, disks);
  if (holders.length > 1)
    throw new UserError(
      `${wanted} could be on any of ${listed(holders)} in the zip`,
      {},
      `name the disk too, as in ${holders[0]}/${name}`,
    );
  return holders.length > 0 ? { member: holders[0], name } : undefined;
}

function holds(image: Uint8Array, name: string): boolean {
  const volume = attempt(() => openVolume(image));
  return !(volume instanceof UserError) && called(name, volume.files).length > 0;
}
