// What the hex text formats have in common.
import { locate, UserError } from '../common/errors.js';
import { hex2, hex4 } from '../common/hex.js';
import type { ImageBuilder } from '../common/image.js';
import { type Notices, quoted } from '../common/notices.js';
import type { Program } from './content.js';
import type { NumberedLine } from './text.js';

const COMMENT = /(?:[;#]|\/\/).*/;
const MISTAKEN_FOR: Readonly<Record<string, string>> = { O: 'zero', I: 'one', L: 'one' };

export function notHex(character: string, within?: string): UserError {
  const digit = MISTAKEN_FOR[character.toUpperCase()];
  const where = within ? ` in ${quoted(within)}` : '';
  return new UserError(
    `"${character}"${where} is not a hex digit`,
    {},
    digit && `is the letter ${character} meant as a ${digit}?`,
  );
}

/** All the bytes of a record whose first byte counts all but `uncounted` of them. */
export function recordBytes(text: string, uncounted: number): Uint8Array {
  const digits = text.replace(COMMENT, '').replace(/\s+/g, '');
  const stray = /[^\da-f]/iu.exec(digits)?.[0];
  if (stray) throw notHex(stray);
  const bytes = Buffer.from(digits, 'hex');
  const wanted = 2 * ((bytes[0] ?? 0) + uncounted);
  if (digits.length < wanted)
    throw new UserError(`the record is cut off: it has ${digits.length} hex digits of ${wanted}`);
  if (digits.length > wanted)
    throw new UserError(`the record is too long: it has ${digits.length} hex digits, and its count says ${wanted}`);
  return bytes;
}

/** The bytes of a record before its last, which must bring their total to `sum`. */
export function readRecord(text: string, uncounted: number, sum: number): Uint8Array {
  const bytes = recordBytes(text, uncounted);
  const expected = checksum(bytes.subarray(0, -1), sum);
  const found = bytes[bytes.length - 1];
  if (found !== expected)
    throw new UserError(`bad checksum: the record has ${hex2(found)}, and its bytes give ${hex2(expected)}`);
  return bytes.subarray(0, -1);
}

/** The byte that brings the total to `sum`. */
export function checksum(bytes: Iterable<number>, sum: number): number {
  return [...bytes].reduce((left, byte) => left - byte, sum) & 0xff;
}

export function bigEndian(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

/**
 * Reads each line that is a record with `read`, which returns false for any other. Those are checked and passed over.
 */
export function readRecordLines(
  lines: readonly NumberedLine[],
  mark: string,
  notices: Notices,
  read: (text: string, line: number) => boolean,
): void {
  for (const [line, untrimmed] of lines) {
    const text = untrimmed.trim();
    const isRecord = locate({ line }, () => read(text, line));
    const unused = isRecord ? (COMMENT.exec(text.slice(1))?.[0] ?? '') : text;
    const isComment = unused.search(COMMENT) === 0;
    // A record that has lost or spoilt its first characters, or has been joined to the line before.
    const mayBeRecord = /^.{0,3}[\da-f]{8,}$|[\da-f]{10}/i.test(unused) && /\d/.test(unused);
    if (mayBeRecord && !isComment && /^.{0,3}[\da-f]{8,}$|[:;s][\da-f]{16}/i.test(unused))
      throw new UserError(`this looks like a record, but does not start with "${mark}"`, { line });
    if (mayBeRecord || /^(?:\S{1,4}\s+){2}(?:[\da-f]{2}\s+){2}/i.test(unused))
      notices.warn(`${quoted(unused)} looks like data, but is no record and is not loaded`, { line });
    else if (unused !== '') notices.passOver(line, isComment ? 'a comment' : 'text');
  }
}

export function cutOff(lines: readonly NumberedLine[], endRecord: string): UserError {
  const remedy = `if it is whole, add the line ${endRecord}`;
  return new UserError('the file is cut off: it has no end record', { line: lines.at(-1)?.[0] }, remedy);
}

/** The later of two start addresses is used. */
export function laterStart(
  earlier: number | undefined,
  later: number | undefined,
  line: number,
  notices: Notices,
): number | undefined {
  if (earlier !== undefined && later !== undefined && later !== earlier)
    notices.warn(`the start address ${hex4(later)} replaces ${hex4(earlier)}`, { line });
  return later ?? earlier;
}

export function programFrom(image: ImageBuilder, start?: number): Program {
  const segments = image.segments();
  if (segments.length === 0) throw new UserError('there is no data in it');
  if (start !== undefined && start > 0xffff) throw new UserError('its start address is beyond FFFF');
  return { kind: 'program', segments, start, placeOf: (address) => image.placeOf(address) };
}
