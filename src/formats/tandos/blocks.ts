// A program file: blocks of memory, each a header and then counted records. No record crosses a sector.
import { UserError } from '../../common/errors.js';
import { describeRange, hex2, hex4 } from '../../common/hex.js';
import { rangeOf, type Segment } from '../../common/image.js';
import { PAYLOAD_BYTES, wordAt, wordBytes } from './sectors.js';

const HEADER_MARK = 0xff;
const HEADER_BYTES = 8;
const FIELD = { page: 1, first: 2, last: 4, run: 6 } as const;
const PADDING = 0;
const NO_RUN_ADDRESS = 0;

export interface Block extends Segment {
  page: number;
}

export interface ProgramFile {
  blocks: Block[];
  start?: number;
}

export function readBlocks(payloads: readonly Uint8Array[]): ProgramFile {
  const parts: { header: Uint8Array; records: Uint8Array[] }[] = [];
  for (const [index, payload] of payloads.entries()) {
    for (let at = 0; at < payload.length; ) {
      // A file begins with a header whether or not it has the mark.
      const isHeader = parts.length === 0 || payload[at] === HEADER_MARK;
      const end = at + (isHeader ? HEADER_BYTES : 1 + payload[at]);
      if (end > payload.length)
        throw new UserError(
          `a record that begins with ${hex2(payload[at])} runs past the end of its sector ${index + 1}`,
        );
      if (isHeader) parts.push({ header: payload.subarray(at, end), records: [] });
      else if (payload[at] !== PADDING) parts[parts.length - 1].records.push(payload.subarray(at + 1, end));
      at = end;
    }
  }
  const run = wordAt(parts[0].header, FIELD.run);
  return {
    blocks: parts.map(({ header, records }) => blockOf(header, new Uint8Array(Buffer.concat(records)))),
    start: run === NO_RUN_ADDRESS ? undefined : run,
  };
}

export function writeBlocks({ blocks, start = NO_RUN_ADDRESS }: ProgramFile): Uint8Array[] {
  const sectors: number[][] = [[]];
  const sectorWithRoom = (bytes: number): number[] => {
    if (sectors[sectors.length - 1].length + bytes > PAYLOAD_BYTES) sectors.push([]);
    return sectors[sectors.length - 1];
  };
  for (const block of blocks) {
    const { first, last } = rangeOf(block);
    sectorWithRoom(HEADER_BYTES).push(HEADER_MARK, block.page, ...[first, last, start].flatMap(wordBytes));
    for (let at = 0; at < block.bytes.length; ) {
      const sector = sectorWithRoom(2);
      const record = block.bytes.subarray(at, at + PAYLOAD_BYTES - sector.length - 1);
      sector.push(record.length, ...record);
      at += record.length;
    }
  }
  return sectors.map((sector) => Uint8Array.from(sector));
}

function blockOf(header: Uint8Array, bytes: Uint8Array): Block {
  const [first, last] = [wordAt(header, FIELD.first), wordAt(header, FIELD.last)];
  if (last < first) throw new UserError(`its block at ${hex4(first)} ends before it starts, at ${hex4(last)}`);
  if (bytes.length !== last + 1 - first)
    throw new UserError(
      `its block for ${describeRange({ first, last })} has ${bytes.length} bytes, and should have ${last + 1 - first}`,
    );
  return { page: header[FIELD.page], address: first, bytes };
}
