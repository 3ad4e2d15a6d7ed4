// A picture in the kitty graphics protocol. It is scaled here, since a terminal that scaled it would blur it.
import { constants, deflateSync } from 'node:zlib';
import type { Pixels, Rgb } from '../../picture/palette.js';

/** Each frame has the same number, and so takes the place of the last. */
const IMAGE_ID = 6502;
const CHUNK = 4096;

export const DELETE_KITTY_IMAGE: string = `\x1b_Ga=d,d=I,i=${IMAGE_ID},q=2\x1b\\`;

export function kittyImage(pixels: Pixels, scale: number, palette: readonly Rgb[]): string {
  const data = deflateSync(scaledRgb(pixels, scale, palette), { level: constants.Z_BEST_SPEED }).toString('base64');
  // Send and show RGB that is deflated, with no reply, and leave the cursor where it is.
  const keys = `a=T,f=24,o=z,s=${pixels.width * scale},v=${pixels.height * scale},i=${IMAGE_ID},p=1,q=2,C=1,`;
  let text = '';
  for (let at = 0; at < data.length; at += CHUNK)
    text += `\x1b_G${at === 0 ? keys : ''}m=${Number(at + CHUNK < data.length)};${data.slice(at, at + CHUNK)}\x1b\\`;
  return text;
}

function scaledRgb({ width, height, colours }: Pixels, scale: number, palette: readonly Rgb[]): Uint8Array {
  const lineBytes = 3 * width * scale;
  const rgb = new Uint8Array(lineBytes * height * scale);
  for (let y = 0; y < height; y++) {
    const start = y * scale * lineBytes;
    for (let x = 0; x < width; x++) {
      const colour = colours[y * width + x];
      if (colour === 0) continue;
      const levels = palette[colour];
      for (let byte = 0; byte < 3 * scale; byte++) rgb[start + 3 * scale * x + byte] = levels[byte % 3];
    }
    for (let copy = 1; copy < scale; copy++) rgb.copyWithin(start + copy * lineBytes, start, start + lineBytes);
  }
  return rgb;
}
