// The colour card's cells as characters, on a terminal and in plain output.
import { decodeRow, mosaicBlocks } from '../../chips/saa5050.js';
import { CHUNKY } from '../../machines/display.js';
import { blocksGlyph, type GlyphSet, plainCharacter } from '../glyphs.js';
import type { PageCell } from './page.js';

/** Where the chip's letters are not ASCII's. */
// biome-ignore format: a table
const LETTERS: Readonly<Record<number, string>> = {
  35: '£', 91: '←', 92: '½', 93: '→', 94: '↑', 95: '#', 96: '—', 123: '¼', 124: '‖', 125: '¾', 126: '÷', 127: '■',
};
/** Unicode's sextants run in the order of their six bits, leaving out the shapes that it already had. */
const OLDER_SHAPES: Readonly<Record<number, string>> = { 0: ' ', 21: '▌', 42: '▐', 63: '█' };
const FIRST_SEXTANT = 0x1fb00;
/** A double-height mosaic's pairs of blocks, in each of its two cells. */
const BANDS = { whole: [0, 1, 2], upper: [0, 0, 1], lower: [1, 2, 2] } as const;

/**
 * A terminal has no letters of double height, so the upper cell has the whole letter. Braille's dots suit separated
 * blocks.
 */
export function teletextGlyph({ code, shape, half }: PageCell, glyphs: GlyphSet): string {
  if (shape === 'letter') {
    if (half === 'lower') return ' ';
    return (glyphs === 'ascii' ? (code === 0x7f ? '#' : undefined) : LETTERS[code]) ?? String.fromCharCode(code);
  }
  const blocks = BANDS[half].reduce<number>(
    (all, band, row) => all | (((mosaicBlocks(code) >> (2 * band)) & 3) << (2 * row)),
    0,
  );
  if (glyphs === 'ascii') return blocksGlyph((blocks & 0x0f) | ((blocks << 2) & 0xf0), glyphs);
  if (shape === 'separated') return blocksGlyph(blocks, 'braille');
  const sextant = FIRST_SEXTANT + blocks - 1 - Math.floor(blocks / 21);
  return OLDER_SHAPES[blocks] ?? (glyphs === 'braille' ? blocksGlyph(blocks, glyphs) : String.fromCodePoint(sextant));
}

/** Control codes are the spaces that they show as, mosaics are braille, and letters are the ASCII that was printed. */
export function teletextLine(bytes: ArrayLike<number>): string {
  return decodeRow(bytes)
    .map(({ code, shape }) => plainCharacter(shape === 'letter' || code === 0x20 ? code : CHUNKY | mosaicBlocks(code)))
    .join('');
}
