// MOS Technology's paper tape, as the KIM-1 punches it: ";", a count, an address, the data, and a 16-bit sum.
import { UserError } from '../common/errors.js';
import { hex4 } from '../common/hex.js';
import { ImageBuilder } from '../common/image.js';
import type { Notices } from '../common/notices.js';
import type { Program } from './content.js';
import { bigEndian, cutOff, programFrom, readRecordLines, recordBytes } from './records.js';
import type { NumberedLine } from './text.js';

/** Punched after the last record, to stop the reader. */
const XOFF = '\x13';

export function isPaperTapeLine(line: string): boolean {
  return /^;[\da-fo]{10,}\W?$/i.test(line);
}

export function readPaperTape(lines: readonly NumberedLine[], notices: Notices): Program {
  const image = new ImageBuilder();
  let records = 0;
  let ended = false;
  readRecordLines(lines, ';', notices, (text, line) => {
    if (!/^;\w?\d|^;[\da-f]{6}/i.test(text)) return false;
    const record = recordBytes(text.slice(1).replace(XOFF, ''), 5);
    const [address, data, given] = [record.subarray(1, 3), record.subarray(3, -2), record.subarray(-2)];
    const sum = record.subarray(0, -2).reduce((total, byte) => total + byte, 0);
    ended = data.length === 0;
    // The last record counts the others. Some punches repeat that count in place of its sum.
    if (bigEndian(given) !== sum && !(ended && bigEndian(given) === bigEndian(address)))
      throw new UserError(`bad checksum: the record has ${hex4(bigEndian(given))}, and its bytes give ${hex4(sum)}`);
    if (ended && bigEndian(address) !== records && bigEndian(address) !== 0)
      throw new UserError(`the file should have ${bigEndian(address)} data records, and has ${records}`);
    image.add(bigEndian(address), data, { line });
    records = ended ? 0 : records + 1;
    return true;
  });
  if (!ended) throw cutOff(lines, `;00${hex4(records).repeat(2)}`);
  return programFrom(image);
}
