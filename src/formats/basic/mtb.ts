// MTB: a 20-byte header, and then a BASIC program as it lies in memory.
import { crc32 } from 'node:zlib';
import { UserError } from '../../common/errors.js';
import type { BasicProgram } from '../content.js';
import { BASIC_START } from './memory.js';

const MTB_HEADER_BYTES = 20;

export function readMtb(file: Uint8Array): BasicProgram {
  if (file.length < MTB_HEADER_BYTES) throw new UserError('the MTB header is cut off');
  const header = Buffer.from(file.subarray(0, MTB_HEADER_BYTES));
  const bytes = file.slice(MTB_HEADER_BYTES);
  if (header[4] !== MTB_HEADER_BYTES || header.readUInt16LE(6) !== BASIC_START)
    throw new UserError('this kind of MTB file is not known', { offset: 4 });
  if (bytes.length !== header.readUInt16LE(8))
    throw new UserError(`the program should be ${header.readUInt16LE(8)} bytes long, and is ${bytes.length}`);
  if (crc32(bytes) !== header.readUInt32LE(16) || bytes.length < 2)
    throw new UserError('the program is damaged: its checksum is wrong');
  return { kind: 'basic', bytes };
}
