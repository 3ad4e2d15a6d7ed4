// A picture as DEC sixels: bands six dots high, each drawn once for every colour in it.
import type { Pixels, Rgb } from '../../picture/palette.js';

const BAND = 6;
const NO_DOTS = 0x3f;

export function sixelImage({ width, height, colours }: Pixels, scale: number, palette: readonly Rgb[]): string {
  // A VT340 has sixteen colour registers, so they are given out as the colours are met.
  const registers: number[] = [];
  const bands: string[] = [];
  const dots = palette.map(() => new Uint8Array(width));
  for (let top = 0; top < height * scale; top += BAND) {
    let used = 0;
    for (let line = 0; line < Math.min(BAND, height * scale - top); line++) {
      const start = Math.floor((top + line) / scale) * width;
      for (let x = 0; x < width; x++) {
        const colour = colours[start + x];
        dots[colour][x] |= 1 << line;
        used |= 1 << colour;
      }
    }
    const passes: string[] = [];
    for (const [colour, columns] of dots.entries()) {
      if (!(used & (1 << colour))) continue;
      if (!registers.includes(colour)) registers.push(colour);
      passes.push(`#${registers.indexOf(colour)}${runsOf(columns, scale)}`);
      columns.fill(0);
    }
    bands.push(passes.join('$'));
  }
  const percent = (level: number): number => Math.round((100 * level) / 255);
  const definitions = registers.map((colour, register) => `#${register};2;${palette[colour].map(percent).join(';')}`);
  return `\x1bP0;1q"1;1;${width * scale};${height * scale}${definitions.join('')}${bands.join('-')}\x1b\\`;
}

function runsOf(columns: Uint8Array, scale: number): string {
  let text = '';
  for (let x = 0, end = 1; x < columns.length; x = end++) {
    while (end < columns.length && columns[end] === columns[x]) end++;
    if (end === columns.length && columns[x] === 0) break;
    const [count, sixel] = [(end - x) * scale, String.fromCharCode(NO_DOTS + columns[x])];
    text += count > 3 ? `!${count}${sixel}` : sixel.repeat(count);
  }
  return text;
}
