// What a terminal can show, found by asking it. One that does not answer is taken to show only characters.
import type { Size } from '../view.js';

export type PixelProtocol = 'kitty' | 'sixel';

export const ASK = {
  identity: '\x1b[>q',
  kittyGraphics: '\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\',
  /** The size of a cell, of the window, and of the largest sixel image. */
  sizes: '\x1b[16t\x1b[14t\x1b[?2;1;0S',
  /** Every terminal answers this, after everything that was sent before it. */
  attributes: '\x1b[c',
} as const;

const SIXEL_ATTRIBUTE = 4;
/** Few cells are smaller, so a picture that is sized by this stays inside its frame. */
const ASSUMED_CELL: Size = { width: 8, height: 16 };
/** The versions from which these draw octants themselves. Elsewhere octants need a very recent font. */
const OCTANTS_FROM: Readonly<Record<string, number>> = { kitty: 40, foot: 1020, ghostty: 1000 };

export class Abilities {
  /** The name and version that it gives. */
  identity = '';
  largestSixel: Size = { width: Number.POSITIVE_INFINITY, height: Number.POSITIVE_INFINITY };
  private hasKittyGraphics = false;
  private hasSixel = false;
  private cell: Size | undefined;
  private window: Size | undefined;

  constructor(private readonly term: string) {}

  /** tmux and screen take a kitty query for a title, and tmux offers sixel whether or not its own terminal has it. */
  get isMultiplexer(): boolean {
    return /^(tmux|screen)/.test(this.term) || /^tmux/.test(this.identity);
  }

  get protocol(): PixelProtocol | undefined {
    return this.hasKittyGraphics ? 'kitty' : this.hasSixel ? 'sixel' : undefined;
  }

  get octants(): boolean {
    return drawsOctants(this.identity);
  }

  /** These draw the colour card's 2 x 3 blocks themselves, and need no font for them. */
  get sextants(): boolean {
    return /^(kitty|foot|ghostty|wezterm|vte|iterm2|contour)/i.test(this.identity);
  }

  /** In pixels, for a screen of this many cells. */
  cellSize(screen: Size): Size {
    const { cell, window } = this;
    const share = window && {
      width: Math.floor(window.width / screen.width),
      height: Math.floor(window.height / screen.height),
    };
    return [cell, share].find((size) => size && size.width > 0 && size.height > 0) ?? ASSUMED_CELL;
  }

  /** Takes a reply without its ESC, such as `[6;17;8t`. */
  learn(reply: string): void {
    const numbers = (reply.match(/\d+/g) ?? []).map(Number);
    const [kind, height, width] = numbers;
    if (reply.startsWith('_G')) this.hasKittyGraphics ||= reply.endsWith(';OK');
    else if (reply.endsWith('c')) this.hasSixel = numbers.slice(1).includes(SIXEL_ATTRIBUTE);
    else if (reply.endsWith('t') && kind === 6) this.cell = { width, height };
    else if (reply.endsWith('t') && kind === 4) this.window = { width, height };
    else if (/^\[\?2;0;[1-9]\d*;[1-9]\d*S$/.test(reply)) this.largestSixel = { width: numbers[2], height: numbers[3] };
  }
}

export function drawsOctants(identity: string): boolean {
  const [, name = '', major, minor] = /^(\w+)\W+(\d+)\.(\d+)/.exec(identity) ?? [];
  return 1000 * Number(major) + Number(minor) >= (OCTANTS_FROM[name.toLowerCase()] ?? Number.POSITIVE_INFINITY);
}
