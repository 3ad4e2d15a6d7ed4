/**
 * Draws glyphs that are given as pen strokes, such as `08 00 60, 04 44` for an F. A point is two hex digits, column
 * then row, and a comma lifts the pen. Each glyph takes `height` bytes, top row first, with bit 7 leftmost.
 */
export function drawStrokes(glyphs: readonly string[], height: number): Uint8Array {
  const font = new Uint8Array(glyphs.length * height);
  for (const [code, glyph] of glyphs.entries()) {
    for (const stroke of glyph.split(', ').filter(Boolean)) {
      const points = stroke.split(' ').map((point) => [...point].map((digit) => Number.parseInt(digit, 16)));
      for (const [index, [toX, toY]] of points.entries()) {
        const [fromX, fromY] = points[index - 1] ?? points[index];
        const steps = Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY), 1);
        for (let step = 0; step <= steps; step++) {
          const along = (from: number, to: number): number => Math.round(from + ((to - from) * step) / steps);
          font[code * height + along(fromY, toY)] |= 0x80 >> along(fromX, toX);
        }
      }
    }
  }
  return font;
}
