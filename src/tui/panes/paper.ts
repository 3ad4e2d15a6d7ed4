import { CR, LF, SPACE } from '../../common/keys.js';
import { plainCharacter } from '../../picture/glyphs.js';

const COLUMNS = 132;
const LINES_KEPT = 200;
const FORM_FEED = 0x0c;
const ACTIVE_MS = 700;

/** The end of what a printer has printed. Control codes other than line endings show as symbols. */
export class Paper {
  lines: string[] = [];
  private column = 0;
  private printedAt = Number.NEGATIVE_INFINITY;

  get isPrinting(): boolean {
    return performance.now() - this.printedAt < ACTIVE_MS;
  }

  print(byte: number): void {
    const code = byte & 0x7f;
    this.printedAt = performance.now();
    if (this.lines.length === 0 || code === LF || code === FORM_FEED || this.column === COLUMNS) {
      this.lines = [...this.lines.slice(1 - LINES_KEPT), ''];
      this.column = 0;
    }
    if (code === CR) this.column = 0;
    if (code === CR || code === LF || code === FORM_FEED) return;
    const line = this.lines[this.lines.length - 1];
    const character = code === SPACE ? (line[this.column] ?? ' ') : plainCharacter(code);
    this.lines[this.lines.length - 1] = line.slice(0, this.column) + character + line.slice(++this.column);
  }
}
