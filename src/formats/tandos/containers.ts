// Files that wrap a disk in something else. They are known only so that they can be refused by name.
import { UserError } from '../../common/errors.js';

const CONTAINERS: readonly [what: string, marks: string[]][] = [
  ['an HxC image (.hfe)', ['HXCPICFE', 'HXCHFEV3']],
  ['an ImageDisk image (.imd)', ['IMD ']],
  ['a Teledisk image (.td0)', ['TD\0', 'td\0']],
  ['a MAME floppy image (.mfi)', ['MAMEFLOPPYIMAGE', 'MESSFLOPPYIMAGE']],
  ['an Amstrad-style image (.dsk)', ['MV - CPC', 'EXTENDED CPC DSK']],
];
const LONGEST_MARK = 16;
/** A .d88 has no mark, but gives its own length, and then where its first track is. */
const D88 = { length: 0x1c, firstTrack: 0x20, headerSizes: [0x2a0, 0x2b0] };

/** The error for a file that is one of them. */
export function containerError(file: Uint8Array): UserError | undefined {
  const start = String.fromCharCode(...file.subarray(0, LONGEST_MARK));
  const what = isD88(file)
    ? 'a D88 image (.d88)'
    : CONTAINERS.find(([, marks]) => marks.some((mark) => start.startsWith(mark)))?.[0];
  if (what === undefined) return undefined;
  return new UserError(`it is ${what}, and only raw disk images are read`, {}, 'convert each side to a raw .img');
}

function isD88(file: Uint8Array): boolean {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  return (
    file.length >= D88.headerSizes[0] &&
    view.getUint32(D88.length, true) === file.length &&
    D88.headerSizes.includes(view.getUint32(D88.firstTrack, true))
  );
}
