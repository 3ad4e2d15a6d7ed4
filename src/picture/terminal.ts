// The picture as a grid of characters, at one, two or four characters to a cell each way.
import { CHUNKY } from '../machines/display.js';
import type { Machine } from '../machines/machine.js';
import { blocksGlyph, type GlyphSet, halfBlockGlyph, textGlyph } from './glyphs.js';
import { brightColour, PHOSPHOR } from './palette.js';
import { CELL_HEIGHT, CELL_WIDTH, hiresColour, isChunkyLit } from './pixels.js';
import { teletextGlyph } from './teletext/glyphs.js';
import type { Page } from './teletext/page.js';

export type Scale = 1 | 2 | 4;

/** Receives one character, with its colours from the palette. */
export type Plot = (x: number, y: number, glyph: string, colour: number, background?: number, isBold?: boolean) => void;

/** The colour card's picture, at one character to a cell. */
export function drawPage({ rows, cursor }: Page, glyphs: GlyphSet, plot: Plot): void {
  for (const [y, cells] of rows.entries()) {
    for (const [x, cell] of cells.entries()) {
      const colours = [cell.foreground, cell.background].map(brightColour);
      const [ink, paper] = cursor?.row === y && cursor.column === x ? colours.toReversed() : colours;
      plot(x, y, teletextGlyph(cell, glyphs), ink, paper, cell.half !== 'whole');
    }
  }
}

export function drawPicture(machine: Machine, glyphs: GlyphSet, scale: Scale, plot: Plot): void {
  const { display, hiresPlanes } = machine;
  for (let y = 0; y < display.rows * scale; y++) {
    for (let x = 0; x < display.columns * scale; x++) {
      const cell = display.cell(Math.floor(y / scale) * display.columns + Math.floor(x / scale));
      const text = cell & CHUNKY || x % scale || y % scale ? ' ' : textGlyph(cell, glyphs);
      if (text !== ' ' || (!(cell & CHUNKY) && hiresPlanes.length === 0)) {
        plot(x, y, text, PHOSPHOR);
      } else if (scale === 2 && glyphs === 'blocks' && hiresPlanes.length === 0) {
        const lit = (row: number): boolean => isChunkyLit(cell, (x % 2) * 4, (y % 2) * 8 + row * 4);
        plot(x, y, halfBlockGlyph(lit(0), lit(1)), PHOSPHOR);
      } else {
        const { blocks, colour } = sample(cell, hiresPlanes, x, y, scale);
        plot(x, y, blocksGlyph(blocks, glyphs), colour);
      }
    }
  }
}

/** Shrinks the dots under one character to 2 x 4 blocks. A block is lit if any of its dots is, so thin lines survive. */
function sample(
  cell: number,
  planes: readonly Uint8Array[],
  x: number,
  y: number,
  scale: Scale,
): { blocks: number; colour: number } {
  const side = 4 / scale;
  const votes = new Uint8Array(PHOSPHOR + 1);
  let blocks = 0;
  for (let row = 0; row < 4 * side; row++) {
    for (let column = 0; column < 2 * side; column++) {
      const [dotX, dotY] = [x * 2 * side + column, y * 4 * side + row];
      const chunky = cell & CHUNKY && isChunkyLit(cell, dotX % CELL_WIDTH, dotY % CELL_HEIGHT);
      const colour = chunky ? PHOSPHOR : hiresColour(planes, dotX, dotY);
      if (colour === 0) continue;
      votes[colour]++;
      blocks |= 1 << (2 * Math.floor(row / side) + Math.floor(column / side));
    }
  }
  return { blocks, colour: blocks ? votes.indexOf(Math.max(...votes)) : PHOSPHOR };
}
