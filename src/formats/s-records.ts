import { UserError } from '../common/errors.js';
import { hex4, hexBytes } from '../common/hex.js';
import { chunks, ImageBuilder } from '../common/image.js';
import type { Notices } from '../common/notices.js';
import type { Program } from './content.js';
import { bigEndian, checksum, cutOff, laterStart, programFrom, readRecord, readRecordLines } from './records.js';
import { encodeLines, type NumberedLine } from './text.js';

/** The size of the address in each type: S0 is a header, S1-S3 data, S5-S6 a count of those, and S7-S9 the start. */
const ADDRESS_BYTES = [2, 2, 3, 4, undefined, 2, 3, 4, 3, 2];

export function isSRecordLine(line: string): boolean {
  return /^s\d[\da-fo]{4}/i.test(line);
}

export function readSRecords(lines: readonly NumberedLine[], notices: Notices): Program {
  const image = new ImageBuilder();
  let start: number | undefined;
  let dataRecords = 0;
  let previousType: number | undefined;
  // The checksum leaves out the type, so each type is checked against what its record holds.
  readRecordLines(lines, 'S', notices, (text, line) => {
    if (!/^s(\d|[a-z][\da-f]{6})/i.test(text)) return false;
    const type = Number(text[1]);
    const size = ADDRESS_BYTES[type];
    if (size === undefined) throw new UserError(`${text.slice(0, 2)} is not an S-record type`);
    const record = readRecord(text.slice(2), 1, 0xff);
    if (record.length < 1 + size) throw new UserError('the record is too short to hold its address');
    const [address, data] = [bigEndian(record.subarray(1, 1 + size)), record.subarray(1 + size)];
    if (type >= 5 && data.length > 0) throw new UserError(`an S${type} record cannot hold data`);
    if (type === 0) {
      if (address !== 0 || isData(previousType))
        notices.warn('this record is marked as a header, so its bytes are not loaded', { line });
      else notices.passOver(line, 'a header');
      dataRecords = 0;
    } else if (isData(type)) {
      if (data.length === 0) notices.warn('this data record has no data', { line });
      else if (previousType === undefined && address === 0 && data.every((byte) => byte >= 0x20 && byte < 0x7f))
        notices.warn('this record looks like a header, but is marked as data and is loaded at 0000', { line });
      else if (isData(previousType) && type !== previousType)
        notices.warn(`this S${type} record follows an S${previousType}, and is loaded at ${hex4(address)}`, { line });
      image.add(address, data, { line });
      dataRecords++;
    } else if (type >= 7) {
      start = laterStart(start, address || undefined, line, notices);
    } else if (address !== dataRecords) {
      throw new UserError(`the file should have ${address} data records, and has ${dataRecords}`);
    }
    previousType = type;
    return true;
  });
  if ((previousType ?? 0) < 5) throw cutOff(lines, 'S9030000FC');
  return programFrom(image, start);
}

function isData(type: number | undefined): boolean {
  return type !== undefined && type >= 1 && type <= 3;
}

export function writeSRecords({ segments, start = 0 }: Program): Uint8Array {
  const record = (type: number, address: number, data: Uint8Array = new Uint8Array(0)): string => {
    const bytes = [data.length + 3, address >> 8, address & 0xff, ...data];
    return `S${type}${hexBytes([...bytes, checksum(bytes, 0xff)], '')}`;
  };
  const data = chunks(segments, 16).map(({ address, bytes }) => record(1, address, bytes));
  return encodeLines([record(0, 0), ...data, record(5, data.length), record(9, start)]);
}
