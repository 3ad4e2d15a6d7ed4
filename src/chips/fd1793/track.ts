// One track of a single-density disk: its sectors, and the run of bytes that a whole turn gives or takes.

/** 125 kbit/s at 300 turns a minute. */
export const TRACK_BYTES = 3125;
/** The ID's mark, four bytes and a CRC. */
export const ID_BYTES = 7;
/** From the end of an ID to the first byte of its data: eleven FF, six 00 and the mark. */
export const GAP_TO_DATA = 18;

export const MARK = { WRITE_CRC: 0xf7, DELETED: 0xf8, DATA: 0xfb, ID: 0xfe } as const;

/** Never changed once made, so that many saved states can share it. */
export interface Sector {
  /** How many bytes after the index hole its ID's mark is. */
  readonly position: number;
  /** Track, side, sector and size code. */
  readonly id: readonly number[];
  /** Empty if the ID has no data after it. */
  readonly data: Uint8Array;
  readonly isDeleted: boolean;
}

/** In order of position. An unformatted track has no sectors. */
export type Track = readonly Sector[];

const SYNC_BYTES = 6;
const FIRST_ID = 22;
/** The chip gives up on a data mark that has not come by now. */
const MARK_WITHIN = 30;

export function sizeOf({ id }: Pick<Sector, 'id'>): number {
  return 128 << (id[3] & 3);
}

/** Sectors of 256 bytes, numbered from 1 and evenly spaced. */
export function plainTrack(track: number, side: number, sectors: readonly Uint8Array[]): Track {
  const pitch = Math.floor((TRACK_BYTES - FIRST_ID) / sectors.length);
  return sectors.map((data, index) => ({
    position: FIRST_ID + index * pitch,
    id: [track, side, index + 1, 1],
    data,
    isDeleted: false,
  }));
}

/** A field as it lies on the disk: its mark, its bytes and their CRC. */
export function withCrc(mark: number, bytes: Iterable<number>): number[] {
  const field = [mark, ...bytes];
  let crc = 0xffff;
  for (const byte of field) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? ((crc << 1) ^ 0x1021) & 0xffff : crc << 1;
  }
  return [...field, crc >> 8, crc & 0xff];
}

/** What Read Track gives. The gaps are not kept, so they are the usual FF. */
export function bytesOfTrack(track: Track): number[] {
  const bytes = new Array<number>(TRACK_BYTES).fill(0xff);
  const put = (mark: number, field: number[]): void => {
    for (const [offset, byte] of [...new Array<number>(SYNC_BYTES).fill(0), ...field].entries())
      bytes[mark - SYNC_BYTES + offset] = byte;
  };
  for (const { position, id, data, isDeleted } of track) {
    put(position, withCrc(MARK.ID, id));
    if (data.length > 0)
      put(position + ID_BYTES + GAP_TO_DATA - 1, withCrc(isDeleted ? MARK.DELETED : MARK.DATA, data));
  }
  return bytes.slice(0, TRACK_BYTES);
}

/** The sectors in what Write Track was given, where each F7 has been followed by a second byte for its CRC. */
export function trackFromBytes(bytes: readonly number[]): Track {
  const sectors: Sector[] = [];
  for (let position = bytes.indexOf(MARK.ID); position >= 0 && position + ID_BYTES <= bytes.length; ) {
    const id = bytes.slice(position + 1, position + 5);
    const afterId = position + ID_BYTES;
    const gap = bytes.slice(afterId, afterId + MARK_WITHIN).findIndex((byte) => byte >= MARK.DELETED && byte !== 0xff);
    const start = afterId + gap + 1;
    const hasData = gap >= 0 && bytes[start - 1] <= MARK.DATA && start + sizeOf({ id }) <= bytes.length;
    const data = Uint8Array.from(hasData ? bytes.slice(start, start + sizeOf({ id })) : []);
    sectors.push({ position, id, data, isDeleted: hasData && bytes[start - 1] === MARK.DELETED });
    position = bytes.indexOf(MARK.ID, hasData ? start + data.length : afterId);
  }
  return sectors;
}
