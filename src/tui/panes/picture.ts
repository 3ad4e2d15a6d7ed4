import { chooseDisplay, type DisplayChoice } from '../../machines/displays.js';
import type { Machine } from '../../machines/machine.js';
import { TeletextDisplay } from '../../machines/teletext-display.js';
import type { GlyphSet } from '../../picture/glyphs.js';
import { blinkingOf, pageOf } from '../../picture/teletext/page.js';
import { drawPage, drawPicture, type Plot, type Scale } from '../../picture/terminal.js';
import type { Terminal } from '../terminal/terminal.js';
import { inside, type Rect, titledBox, type View } from '../view.js';
import { RowWindow } from './row-window.js';

/** The large view stays this long after the last graphics, so that it does not jump between a game's screens. */
const LINGER_MS = 4000;

/** The machine's display: how large it is, what it is drawn with, and drawing it. */
export class PicturePane {
  /** The room that it has taken, border included. */
  outer: Rect = { x: 0, y: 0, width: 0, height: 0 };
  /** In emulated time, until something on the picture flashes or blinks. */
  secondsToChange: number = Number.POSITIVE_INFINITY;
  private teletext: TeletextDisplay | undefined;
  private readonly window = new RowWindow();
  private area: Rect = this.outer;
  private glyphs: GlyphSet = 'ascii';
  private scale: Scale = 1;
  private graphicsSeenAt = Number.NEGATIVE_INFINITY;
  private drawn: Uint8Array[] = [];
  private drawnAs = '';

  constructor(
    private readonly terminal: Terminal,
    public choice: GlyphSet | 'auto',
    public displayChoice: DisplayChoice,
  ) {}

  /** Whether it is the colour card's picture, with more rows than there is room for. */
  get isCropped(): boolean {
    return this.teletext !== undefined && this.teletext.rows > this.area.height;
  }

  /** Which those are, for the status line. */
  get rowsShown(): string {
    return `rows ${this.window.top + 1}-${this.window.top + this.area.height}/${this.teletext?.rows} PgUp/Dn`;
  }

  scroll(end: -1 | 1): void {
    if (this.teletext) this.window.scroll(end, this.teletext);
  }

  /** Takes the best view that fits the room. Text reads best small, so it grows by itself only for graphics. */
  layOut(machine: Machine, room: Rect, title: string): View {
    const display = chooseDisplay(machine, this.displayChoice);
    this.teletext = display instanceof TeletextDisplay ? display : undefined;
    if (this.teletext) return this.layOutTeletext(this.teletext, room);
    const { columns, rows } = display;
    const fits = (scale: Scale): boolean => columns * scale <= room.width && rows * scale <= room.height;
    const hires = machine.hiresPlanes.length > 0;
    if (hires || machine.display.hasGraphics) this.graphicsSeenAt = performance.now();
    const small = this.terminal.octants ? 'octants' : 'braille';
    const wanted = this.choice !== 'auto' ? this.choice : !this.terminal.capabilities.unicode ? 'ascii' : undefined;
    const grows =
      wanted === 'blocks' ||
      (performance.now() - this.graphicsSeenAt < LINGER_MS && (hires || wanted === undefined || wanted === 'ascii'));
    this.scale = hires && fits(4) ? 4 : grows && fits(2) ? 2 : 1;
    this.glyphs = wanted && wanted !== 'blocks' ? wanted : this.scale === 2 && !hires ? 'blocks' : small;

    const [width, height] = [columns * this.scale, rows * this.scale];
    const bordered = height + 2 <= room.height && Math.min(width, 32 * this.scale) + 2 <= room.width;
    const border = bordered ? 2 : 0;
    this.outer = { x: room.x, y: room.y, width: Math.min(width + border, room.width), height: height + border };
    this.area = bordered ? inside(this.outer) : this.outer;
    return bordered ? titledBox(this.outer, title) : { boxes: [], texts: [] };
  }

  draw(machine: Machine, paint: Plot, wiped: boolean): void {
    const { area, glyphs, scale, teletext } = this;
    const { secondsToChange = Number.POSITIVE_INFINITY, ...blinking } = teletext ? blinkingOf(teletext, machine) : {};
    const sources = teletext
      ? [teletext.ram, Uint8Array.from(teletext.crtc.state.registers)]
      : [new Uint8Array(machine.display.cells().buffer), ...machine.hiresPlanes];
    const top = teletext ? this.window.top : 0;
    const style = JSON.stringify([glyphs, scale, top, blinking]);
    this.secondsToChange = secondsToChange;
    if (
      !wiped &&
      style === this.drawnAs &&
      sources.every((bytes, index) => this.drawn[index] && Buffer.compare(bytes, this.drawn[index]) === 0)
    )
      return;
    this.drawn = sources.map((bytes) => bytes.slice());
    this.drawnAs = style;
    const plot: Plot = (x, y, ...rest) => {
      if (x < area.width && y >= top && y - top < area.height) paint(area.x + x, area.y + y - top, ...rest);
    };
    if (teletext) drawPage(pageOf(teletext, machine), glyphs, plot);
    else drawPicture(machine, glyphs, scale, plot);
  }

  private layOutTeletext(display: TeletextDisplay, room: Rect): View {
    const { sextants, capabilities } = this.terminal;
    const [width, height] = [Math.max(display.columns, 32), Math.max(display.rows, 1)];
    const border = height + 2 <= room.height ? 2 : 0;
    this.glyphs =
      this.choice !== 'auto' ? this.choice : !capabilities.unicode ? 'ascii' : sextants ? 'octants' : 'braille';
    this.outer = {
      ...room,
      width: Math.min(width + border, room.width),
      height: Math.min(height + border, room.height),
    };
    this.area = border ? inside(this.outer) : this.outer;
    this.window.follow(display, this.area.height);
    return border ? titledBox(this.outer, 'Colour VDU') : { boxes: [], texts: [] };
  }
}
