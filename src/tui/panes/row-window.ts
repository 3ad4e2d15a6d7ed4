import { SPACE } from '../../common/keys.js';
import type { TeletextDisplay } from '../../machines/teletext-display.js';

/** Chooses the rows of the colour card's picture to show, where the window is too short for them all. */
export class RowWindow {
  top = 0;
  /** The end that was asked for with Page Up or Down. It holds until the cursor moves. */
  private asked: { end: -1 | 1; cursor: number } | undefined;

  scroll(end: -1 | 1, { cursorIndex }: TeletextDisplay): void {
    this.asked = { end, cursor: cursorIndex };
  }

  /** The cursor's row stays in sight, and so does the last row with anything on it if the top ones are blank. */
  follow(display: TeletextDisplay, height: number): void {
    const { rows, columns, cursorIndex, size } = display;
    const lowest = Math.max(0, rows - height);
    if (this.asked?.cursor !== cursorIndex) this.asked = undefined;
    if (this.asked || lowest === 0) {
      this.top = Math.max(0, Math.min(this.top + (this.asked?.end ?? 0) * height, lowest));
      return;
    }
    const firstUsed = Math.floor(display.cells().findIndex((cell) => cell > SPACE) / columns);
    const cursorRow = display.crtc.cursor && cursorIndex < size ? Math.floor(cursorIndex / columns) : undefined;
    const top = Math.min(Math.max(0, firstUsed), lowest, cursorRow ?? lowest);
    this.top = Math.max(top, (cursorRow ?? 0) + 1 - height);
  }
}
