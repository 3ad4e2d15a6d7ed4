// Telling the built-in BASIC from any other, in a ROM image and in a dump. roms/basic.s stores the marks that are
// looked for.
import type { Dump } from '../content.js';

const SIZE = 0x3000;
const BANNER = 'MICROTAN BUILT-IN BASIC';
const EDITION_COPY = 0x16;
const PRINT_LINK = { at: 0x1b, address: 0xc55b } as const;

/** The edition of the built-in BASIC that an image holds, or undefined if it is another BASIC. */
export function editionOf(image: Uint8Array): number | undefined {
  return image.length === SIZE && Buffer.from(image).includes(BANNER) ? image.at(-1) : undefined;
}

/** The edition of the built-in BASIC that a dump was saved in, or undefined if it was another BASIC. */
export function editionThatSaved({ ram }: Dump): number | undefined {
  return (ram[PRINT_LINK.at] | (ram[PRINT_LINK.at + 1] << 8)) === PRINT_LINK.address ? ram[EDITION_COPY] : undefined;
}
