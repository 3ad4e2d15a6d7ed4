import type { AnyDisplay } from '../machines/displays.js';
import { TeletextDisplay } from '../machines/teletext-display.js';
import { plainCharacter } from './glyphs.js';
import { teletextLine } from './teletext/glyphs.js';

/** How TANBUG V3B sets the colour card up. */
const USUAL_PAGE = { columns: 64, rows: 25 } as const;

/** The display as plain text, a string for each row, without trailing spaces. */
export function screenRows(display: AnyDisplay): string[] {
  return rowsOf(display.cells(), display, display instanceof TeletextDisplay ? teletextLine : plainLine);
}

/** The start of the colour card's RAM as the usual rows, code for code, however the 6845 is set. */
export function vduRows({ ram }: TeletextDisplay): string[] {
  return rowsOf(Uint16Array.from(ram), USUAL_PAGE, plainLine);
}

function rowsOf(
  cells: Uint16Array,
  { columns, rows }: { columns: number; rows: number },
  lineOf: (cells: Uint16Array) => string,
): string[] {
  return Array.from({ length: rows }, (_, row) => lineOf(cells.subarray(row * columns, (row + 1) * columns)).trimEnd());
}

function plainLine(cells: Uint16Array): string {
  return Array.from(cells, plainCharacter).join('');
}
