// The disks in a snapshot: each sector's ID in the open, and all their data in one run of bytes.
import { sizeOf, TRACK_BYTES } from '../../chips/fd1793/track.js';
import { type Disk, MOST_TRACKS, UNITS } from '../../machines/drive.js';
import type { Schema, SchemaKit } from '../../machines/state-schema.js';

/** A sector is its position, the four bytes of its ID, and one of these. */
const HAS = { DATA: 0, DELETED_DATA: 1, NO_DATA: 2 } as const;

export interface StoredDisk {
  file: string;
  isProtected: boolean;
  tracks: number[][][];
  data: string;
}

/** A disk is slow to pack, and mostly stays the same from one kept state to the next. */
const packed = new WeakMap<Disk, Pick<StoredDisk, 'tracks' | 'data'>>();

export function storeDisk(disk: Disk, pack: (bytes: Uint8Array) => string): StoredDisk {
  const known = packed.get(disk) ?? {
    tracks: disk.tracks.map((track) =>
      track.map(({ position, id, data, isDeleted }) => [
        position,
        ...id,
        data.length === 0 ? HAS.NO_DATA : isDeleted ? HAS.DELETED_DATA : HAS.DATA,
      ]),
    ),
    data: pack(Buffer.concat(disk.tracks.flat().map(({ data }) => data))),
  };
  packed.set(disk, known);
  return { file: disk.label.file, isProtected: disk.isProtected, ...known };
}

/** Throws if the data does not fill the sectors exactly. */
export function diskFrom({ file, isProtected, tracks: ids }: StoredDisk, bytes: Uint8Array): Disk {
  let used = 0;
  const tracks = ids.map((track) =>
    track.map(([position, ...rest]) => {
      const [id, has] = [rest.slice(0, 4), rest[4]];
      const start = used;
      used += has === HAS.NO_DATA ? 0 : sizeOf({ id });
      return { position, id, data: bytes.subarray(start, used), isDeleted: has === HAS.DELETED_DATA };
    }),
  );
  if (used !== bytes.length) throw new RangeError('the wrong amount of data');
  return { label: { file }, isProtected, tracks };
}

export function disksSchema({ z, whole }: Pick<SchemaKit, 'z' | 'whole'>): Schema {
  const byte = whole(0, 0xff);
  const sector = z.tuple([whole(0, TRACK_BYTES - 2), byte, byte, byte, byte, whole(HAS.DATA, HAS.NO_DATA)]);
  const tracks = z.array(z.array(sector).max(TRACK_BYTES)).max(MOST_TRACKS);
  const disk = z.object({ file: z.string(), isProtected: z.boolean(), tracks, data: z.string() });
  return z.array(disk.nullable()).max(UNITS).optional();
}
