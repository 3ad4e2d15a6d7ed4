// Makes the README's picture: runs the command on a pseudo-terminal, and paints that terminal's cells.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { encode } from 'fast-png';
import { build } from 'rolldown';

const [COLUMNS, ROWS, CELL_WIDTH, CELL_HEIGHT] = [118, 38, 8, 16];
const [FOREGROUND, BACKGROUND] = [
  [0xdd, 0xdd, 0xdd],
  [0x1c, 0x1c, 0x1c],
];
/** The arms of each line-drawing character, and the halves of each block. */
const ARMS = { '─': 'lr', '│': 'ud', '┌': 'rd', '┐': 'ld', '└': 'ru', '┘': 'lu' };
const HALVES = { '▀': [true, false], '▄': [false, true], '█': [true, true] };

async function ourFont() {
  const { output } = await build({ input: './src/picture/font.ts', write: false });
  return (await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`)).drawFont();
}

async function runFlower() {
  const data = mkdtempSync(join(tmpdir(), 'microtan-picture-'));
  const screen = new xterm.Terminal({ cols: COLUMNS, rows: ROWS, allowProposedApi: true });
  const args = ['bin/microtan.js', '--example', 'flower', '--phosphor', 'green', '--no-originals', '--speed', 'max'];
  const env = { PATH: process.env.PATH, HOME: data, LANG: 'C.UTF-8' };
  const child = pty.spawn(process.execPath, args, { cols: COLUMNS, rows: ROWS, name: 'xterm-256color', env });
  const output = child.onData((text) => screen.write(text));
  await sleep(4000);
  output.dispose();
  child.kill();
  await new Promise((resolve) => child.onExit(resolve));
  rmSync(data, { recursive: true });
  return screen.buffer.active;
}

/** Above the first sixteen, a terminal's 256 colours are a cube and then a ramp of greys. */
function rgbOf(colour) {
  if (colour >= 232) return new Array(3).fill(8 + 10 * (colour - 232));
  return [36, 6, 1].map((step) => Math.floor((colour - 16) / step) % 6).map((level) => level && 55 + 40 * level);
}

function isInk(font, character, x, y) {
  if (character in HALVES) return HALVES[character][y >> 3];
  if (character in ARMS) {
    const has = { l: y === 8 && x <= 4, r: y === 8 && x >= 4, u: x === 4 && y <= 8, d: x === 4 && y >= 8 };
    return [...ARMS[character]].some((arm) => has[arm]);
  }
  const code = character === '▒' ? 0x7f : character.charCodeAt(0);
  return y >= 3 && (font[code * CELL_HEIGHT + y - 3] << x) & 0x80;
}

const [font, cells] = await Promise.all([ourFont(), runFlower()]);
const [width, height] = [COLUMNS * CELL_WIDTH, ROWS * CELL_HEIGHT];
const data = new Uint8Array(3 * width * height);
for (let y = 0; y < height; y++) {
  for (let x = 0; x < width; x++) {
    const cell = cells.getLine(Math.floor(y / CELL_HEIGHT)).getCell(Math.floor(x / CELL_WIDTH));
    const ink = cell.isFgDefault() ? FOREGROUND : rgbOf(cell.getFgColor());
    const paper = cell.isBgDefault() ? BACKGROUND : rgbOf(cell.getBgColor());
    data.set(isInk(font, cell.getChars() || ' ', x % CELL_WIDTH, y % CELL_HEIGHT) ? ink : paper, 3 * (y * width + x));
  }
}
writeFileSync('docs/images/screen.png', encode({ width, height, data, channels: 3 }));
