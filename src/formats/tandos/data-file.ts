// What disk BASIC's DPRINT writes: lines, each a length and then text that ends in CR. They run on across sectors.
import { UserError } from '../../common/errors.js';
import { CR } from '../../common/keys.js';
import { encodeLines } from '../text.js';
import { spell } from './text.js';

const PADDING = 0;

export function readDataLines(payloads: readonly Uint8Array[]): Uint8Array[] {
  const bytes = Buffer.concat(payloads);
  const lines: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += 1 + bytes[at]) {
    if (bytes[at] === PADDING) continue;
    if (bytes[at + bytes[at]] !== CR) throw new UserError(`its line ${lines.length + 1} does not end where it should`);
    lines.push(bytes.subarray(at + 1, at + bytes[at]));
  }
  return lines;
}

export function dataAsText(lines: readonly Uint8Array[]): Uint8Array {
  return encodeLines(lines.map((line) => spell(line)));
}
