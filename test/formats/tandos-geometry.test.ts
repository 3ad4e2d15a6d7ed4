import { describe, expect, it } from 'vitest';
import { UserError } from '../../src/common/errors.js';
import { geometryOf } from '../../src/formats/tandos/geometry.js';

/** An empty directory in the second sector, and the rest free, in order. */
function emptyDisk(tracks: number, sectors: number): Uint8Array {
  const image = new Uint8Array(tracks * sectors * 256);
  const free = tracks * sectors - 2;
  image.set([3, 0, 2, 0, free & 0xff, free >> 8], 0x10);
  for (let next = 3; next < tracks * sectors; next++)
    image.set([Math.floor(next / sectors), (next % sectors) + 1], (next - 1) * 256);
  return image;
}

describe('the geometry of a disk image', () => {
  it('follows from the size, where only one fits', () => {
    expect(geometryOf(new Uint8Array())).toEqual({ tracks: 0, sectors: 0 });
    expect(geometryOf(new Uint8Array(204_800))).toEqual({ tracks: 80, sectors: 10 });
    expect(geometryOf(new Uint8Array(80_640))).toEqual({ tracks: 35, sectors: 9 });
    expect(geometryOf(new Uint8Array(2304))).toEqual({ tracks: 1, sectors: 9 });
  });

  it.each([
    [80, 9],
    [72, 10],
    [40, 9],
    [36, 10],
  ])('is settled by the chains for %i tracks of %i', (tracks, sectors) => {
    expect(geometryOf(emptyDisk(tracks, sectors))).toEqual({ tracks, sectors });
  });

  it('is 40 or 80 tracks of nine sectors, as FORMAT makes, where nothing decides', () => {
    expect(geometryOf(new Uint8Array(92_160).fill(0xf6))).toEqual({ tracks: 40, sectors: 9 });
  });

  it.each([
    [1000, /1000 bytes is not the size/],
    [81 * 9 * 256, /up to 80 whole tracks/],
    [409_600, /too large.*one side/],
  ])('refuses %i bytes', (size, reason) => {
    expect(() => geometryOf(new Uint8Array(size))).toThrow(UserError);
    expect(() => geometryOf(new Uint8Array(size))).toThrow(reason);
  });

  it.each([
    ['HXCPICFE', '.hfe'],
    ['IMD 1.18', '.imd'],
    ['TD\0', '.td0'],
    ['MAMEFLOPPYIMAGE', '.mfi'],
    ['EXTENDED CPC DSK', '.dsk'],
    ['PK\x03\x04', 'zip'],
    [`${'\0'.repeat(0x1c)}\x00\x20\x03\x00\xb0\x02`, '.d88'],
  ])('names a container, even of a size that fits (%#)', (mark, named) => {
    const image = new Uint8Array(204_800);
    image.set(Buffer.from(mark, 'latin1'));
    expect(() => geometryOf(image)).toThrow(named);
  });
});
