// The colours that a picture can have.

/** Colours 0 to 15 have a bit each for red, green, blue and intensity. This one is the monitor's own. */
export const PHOSPHOR = 16;

export type Phosphor = 'white' | 'green' | 'amber';
export type Rgb = [red: number, green: number, blue: number];

const PHOSPHORS: Readonly<Record<Phosphor, Rgb>> = {
  white: [255, 255, 255],
  green: [51, 255, 51],
  amber: [255, 176, 0],
};
export const INTENSITY = 8;

export interface Pixels {
  width: number;
  height: number;
  colours: Uint8Array;
}

export function palette(phosphor: Phosphor): Rgb[] {
  const colours = Array.from({ length: PHOSPHOR }, (_, colour): Rgb => {
    const level = colour & INTENSITY ? 255 : 128;
    return [colour & 1 ? level : 0, colour & 2 ? level : 0, colour & 4 ? level : 0];
  });
  return [...colours, PHOSPHORS[phosphor]];
}

/** One of the eight colours that have a bit each for red, green and blue. */
export function brightColour(rgb: number): number {
  return rgb === 0 ? 0 : rgb | INTENSITY;
}
