import { UserError } from '../common/errors.js';
import { hex2, hexBytes } from '../common/hex.js';
import { chunks, ImageBuilder } from '../common/image.js';
import type { Notices } from '../common/notices.js';
import type { Program } from './content.js';
import { bigEndian, checksum, cutOff, laterStart, programFrom, readRecord, readRecordLines } from './records.js';
import { encodeLines, type NumberedLine } from './text.js';

const TYPE = { DATA: 0, END: 1, SEGMENT_BASE: 2, SEGMENT_START: 3, LINEAR_BASE: 4, LINEAR_START: 5 } as const;
const DATA_LENGTHS = [undefined, 0, 2, 4, 2, 4];

/** Wozmon's continuation lines start with a colon too, so a line of separate bytes counts only if it adds up. */
export function isIntelHexLine(line: string): boolean {
  if (/^:\s*(?:\d[\da-z]{2}|\d\w +\w{4}\b|[\da-f]{8})/i.test(line)) return true;
  const bytes = line.startsWith(':') ? Buffer.from(line.slice(1).replace(/\s/g, ''), 'hex') : [];
  return bytes.length === bytes[0] + 5 && checksum(bytes, 0) === 0;
}

export function readIntelHex(lines: readonly NumberedLine[], notices: Notices): Program {
  const image = new ImageBuilder();
  let base = 0;
  let start: number | undefined;
  let ended = false;
  readRecordLines(lines, ':', notices, (text, line) => {
    if (!text.startsWith(':')) return false;
    const record = readRecord(text.slice(1), 5, 0);
    const [type, address, data] = [record[3], bigEndian(record.subarray(1, 3)), record.subarray(4)];
    if (type >= DATA_LENGTHS.length) throw new UserError(`${hex2(type)} is not an Intel HEX record type`);
    if (type !== TYPE.DATA && data.length !== DATA_LENGTHS[type])
      throw new UserError(`a type ${hex2(type)} record must have ${DATA_LENGTHS[type]} data bytes`);
    const startAt = (given: number | undefined): void => {
      start = laterStart(start, given, line, notices);
    };
    // Early tools ended a file with an empty data record, and gave the start address in the last record.
    ended = data.length === 0;
    if (ended) startAt(address || undefined);
    else if (type === TYPE.DATA) image.add(base + address, data, { line });
    else if (type === TYPE.SEGMENT_BASE) base = bigEndian(data) * 0x10;
    else if (type === TYPE.LINEAR_BASE) base = bigEndian(data) * 0x10000;
    else if (type === TYPE.SEGMENT_START) startAt(bigEndian(data.subarray(0, 2)) * 0x10 + bigEndian(data.subarray(2)));
    else startAt(bigEndian(data));
    return true;
  });
  if (!ended) throw cutOff(lines, ':00000001FF');
  const program = programFrom(image, start);
  const fromTrailer = start === undefined ? startFromTrailer(program) : undefined;
  if (fromTrailer !== undefined) notices.note("its last record is taken for MAME's registers, and gives the start");
  return { ...program, start: start ?? fromTrailer };
}

/**
 * MAME ends a file with seven bytes of registers. Code can end in seven bytes too, so they count only if they
 * stand alone, have a possible status byte, and point into the rest of the file.
 */
function startFromTrailer({ segments, placeOf }: Program): number | undefined {
  const lineOf = (address: number): number => placeOf?.(address)?.line ?? 0;
  const last = segments.reduce((latest, segment) =>
    lineOf(segment.address) > lineOf(latest.address) ? segment : latest,
  );
  if (last.bytes.length !== 7 || !(last.bytes[2] & 0x20)) return undefined;
  const pc = last.bytes[0] | (last.bytes[1] << 8);
  return lineOf(pc) > 0 && lineOf(pc) < lineOf(last.address) ? pc : undefined;
}

export function writeIntelHex({ segments, start }: Program): Uint8Array {
  const record = (type: number, address: number, data: Iterable<number>): string => {
    const bytes = [[...data].length, address >> 8, address & 0xff, type, ...data];
    return `:${hexBytes([...bytes, checksum(bytes, 0)], '')}`;
  };
  // The lowest address is where a file starts anyway, and simple readers know only data and end records.
  const needsStart = start !== undefined && start !== segments[0].address;
  return encodeLines([
    ...chunks(segments, 16).map(({ address, bytes }) => record(TYPE.DATA, address, bytes)),
    ...(needsStart ? [record(TYPE.LINEAR_START, 0, [0, 0, start >> 8, start & 0xff])] : []),
    record(TYPE.END, 0, []),
  ]);
}
