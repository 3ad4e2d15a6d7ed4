// The colour card's picture dot by dot.
import { mosaicBlocks } from '../../chips/saa5050.js';
import { brightColour, type Pixels } from '../palette.js';
import { letterRow } from './font.js';
import type { Page, PageCell } from './page.js';

export const TELETEXT_CELL = { width: 6, height: 10 } as const;

/** Which pair of a mosaic's blocks each line belongs to, and the lines and columns that separated blocks lose. */
const BAND_OF_LINE = [0, 0, 0, 1, 1, 1, 1, 2, 2, 2];
const GAP_LINES = [2, 6, 9];
const [LEFT_BLOCK, RIGHT_BLOCK, GAP_COLUMNS] = [0b111000, 0b000111, 0b100100];

export function renderPage({ rows, cursor }: Page): Pixels {
  // A 6845 that has not been set up scans nothing, which shows as one dark cell.
  const width = (rows[0]?.length || 1) * TELETEXT_CELL.width;
  const height = (rows.length || 1) * TELETEXT_CELL.height;
  const colours = new Uint8Array(width * height);
  for (const [row, cells] of rows.entries()) {
    for (const [column, cell] of cells.entries()) {
      const [ink, paper] = [brightColour(cell.foreground), brightColour(cell.background)];
      const hasCursor = cursor?.row === row && cursor.column === column;
      for (let line = 0; line < TELETEXT_CELL.height; line++) {
        const isInverted = hasCursor && line >= cursor.firstLine && line <= cursor.lastLine;
        const dots = isInverted ? ~dotsOf(cell, line) : dotsOf(cell, line);
        const start = (row * TELETEXT_CELL.height + line) * width + column * TELETEXT_CELL.width;
        for (let x = 0; x < TELETEXT_CELL.width; x++) colours[start + x] = dots & (0x20 >> x) ? ink : paper;
      }
    }
  }
  return { width, height, colours };
}

/** Six dots, with bit 5 leftmost. A letter leaves the top line and the left column dark. */
function dotsOf({ code, shape, half }: PageCell, screenLine: number): number {
  const line = half === 'whole' ? screenLine : (screenLine + (half === 'lower' ? TELETEXT_CELL.height : 0)) >> 1;
  if (shape === 'letter') return line === 0 ? 0 : letterRow(code, line - 1) >> 3;
  const pair = mosaicBlocks(code) >> (2 * BAND_OF_LINE[line]);
  const dots = (pair & 1 ? LEFT_BLOCK : 0) | (pair & 2 ? RIGHT_BLOCK : 0);
  return shape === 'mosaic' ? dots : GAP_LINES.includes(line) ? 0 : dots & ~GAP_COLUMNS;
}
