import { hex4, hexBytes } from '../../common/hex.js';
import { chunks, type Segment } from '../../common/image.js';
import type { Program } from '../content.js';
import { encodeLines } from '../text.js';

/** Eight bytes a line, exactly as the monitor's L command prints them. */
export function listingLines(segments: readonly Segment[]): string[] {
  return chunks(segments, 8).map(({ address, bytes }) => `${hex4(address)} ${hexBytes(bytes)}`);
}

/** A blank line between segments tells the reader that the jump in the addresses is meant. */
export function writeHexListing({ segments, start }: Program): Uint8Array {
  const rows = segments.flatMap((segment, index) => [...(index > 0 ? [''] : []), ...listingLines([segment])]);
  const go = start === undefined || start === segments[0].address ? [] : [`G${hex4(start)}`];
  return encodeLines([...rows, ...go]);
}
