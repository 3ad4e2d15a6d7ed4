// The characters that stand for display cells, in plain output and on a terminal.
import { countOnes } from '../common/bits.js';
import { CHUNKY } from '../machines/display.js';

export type GlyphSet = 'blocks' | 'octants' | 'braille' | 'ascii';

/** The braille dot for each bit of a chunky cell, which runs left then right, from the top row down. */
const BRAILLE_DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
const BRAILLE = Array.from({ length: 256 }, (_, blocks) =>
  String.fromCharCode(BRAILLE_DOTS.reduce((code, dot, bit) => (blocks & (1 << bit) ? code | dot : code), 0x2800)),
);

/**
 * Unicode's octants start at U+1CD00 in the Microtan's own bit order, leaving out the 26 shapes that it already had.
 */
// biome-ignore format: a table
const OLDER_SHAPES = new Map<number, number>([
  [0x00, 0x20], [0x01, 0x1cea8], [0x02, 0x1ceab], [0x03, 0x1fb82], [0x05, 0x2598], [0x0a, 0x259d], [0x0f, 0x2580],
  [0x14, 0x1fbe6], [0x28, 0x1fbe7], [0x3f, 0x1fb85], [0x40, 0x1cea3], [0x50, 0x2596], [0x55, 0x258c], [0x5a, 0x259e],
  [0x5f, 0x259b], [0x80, 0x1cea0], [0xa0, 0x2597], [0xa5, 0x259a], [0xaa, 0x2590], [0xaf, 0x259c], [0xc0, 0x2582],
  [0xf0, 0x2584], [0xf5, 0x2599], [0xfa, 0x259f], [0xfc, 0x2586], [0xff, 0x2588],
]);

/** The nearest look-alikes of the character ROM's symbols for codes 00-1F. */
const SYMBOLS = '⎕⌈⊥⌋⌁⊠✓⌓⊟◷◶◵◴⍻⎍⊣↖→≡↓↡←⊗⊙⧖†⸮⊖◰◱◲◳';

/** A cell in plain output, where nothing may be lost or act as a control code. */
export function plainCharacter(cell: number): string {
  if (cell & CHUNKY) return BRAILLE[cell & 0xff];
  const code = cell & 0x7f;
  return code === 0x7f ? '█' : String.fromCharCode(code < 0x20 ? 0x2400 + code : code);
}

/** A text cell on a terminal. */
export function textGlyph(cell: number, glyphs: GlyphSet): string {
  const code = cell & 0x7f;
  if (code === 0x7f) return glyphs === 'ascii' ? '_' : '▒';
  if (code < 0x20) return glyphs === 'ascii' ? '?' : SYMBOLS[code];
  return code === 0x7c && glyphs !== 'ascii' ? '¦' : String.fromCharCode(code);
}

/** 2 x 4 blocks in one character. */
export function blocksGlyph(blocks: number, glyphs: GlyphSet): string {
  if (blocks === 0) return ' ';
  if (glyphs === 'ascii') return asciiShape(blocks);
  if (glyphs !== 'octants') return BRAILLE[blocks];
  const skipped = [...OLDER_SHAPES.keys()].filter((shape) => shape < blocks).length;
  return String.fromCodePoint(OLDER_SHAPES.get(blocks) ?? 0x1cd00 + blocks - skipped);
}

/** Two blocks, one above the other, in one character. */
export function halfBlockGlyph(upper: boolean, lower: boolean): string {
  return ' ▀▄█'[Number(upper) + 2 * Number(lower)];
}

function asciiShape(blocks: number): string {
  const lit = countOnes(blocks);
  if (lit > 4) return '#';
  if (!(blocks & 0xc3) && lit > 1) return '-';
  if (!(blocks & 0xf0)) return lit > 1 ? '"' : "'";
  if (!(blocks & 0x0f)) return lit > 2 ? 'o' : lit > 1 ? '_' : '.';
  return blocks & 0x55 && blocks & 0xaa ? '+' : '|';
}
