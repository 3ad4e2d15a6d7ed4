import { type Row, rowsIn } from '../help/topic.js';
import type { Rect, Text } from '../view.js';

/** The chosen line of a list, which is kept in sight. */
export class Selection {
  /** How many lines were last shown. */
  pageRows = 1;
  private top = 0;

  /** With an index of -1, none is chosen. */
  constructor(public index = 0) {}

  /** A single step goes round from one end to the other. */
  move(by: number, count: number): void {
    const target = this.index + by;
    this.index =
      by === 1 && target >= count ? 0 : by === -1 && target < 0 ? count - 1 : Math.max(0, Math.min(target, count - 1));
  }

  show(room: Rect, rows: readonly Row[]): Text[] {
    const { index } = this;
    this.pageRows = Math.max(1, room.height);
    this.top = Math.max(0, Math.min(this.top, index, rows.length - room.height), index + 1 - room.height);
    const chosen = (row: Row): Row => [
      { x: 0, text: '', style: 'selected' },
      ...row.map((part) => ({ ...part, style: 'selected' as const })),
    ];
    return rowsIn(
      room,
      rows.slice(this.top, this.top + room.height).map((row, line) => (this.top + line === index ? chosen(row) : row)),
    );
  }
}
