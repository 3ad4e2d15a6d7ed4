// Finds XBUG and BASIC files in a run of pulses. It measures the tape's speed from each leader, and goes by ratios.
import { UserError } from '../../common/errors.js';
import { describeRange, hex4 } from '../../common/hex.js';
import type { Tape, TapeFile, TapeSpeed } from '../content.js';
import { encodeFile, joinPulses, NAME_BYTES, parityBit, SHORT, shortName, tapeChecksum } from './signal.js';

/** More than the gap after a header, so that only a real leader counts. */
export const LEADER_PULSES = 600;
const ADDRESS_BYTES = 4;
/** Past the spare copies of the checksum, the longest of which is 16 frames of 209 short pulses. */
const MOST_CHECKSUM_PULSES = 16 * 209;

/** A file, and the pulses that it takes up, from its leader to its last checksum. */
export interface FoundFile {
  file: TapeFile;
  from: number;
  to: number;
}

export function decodeTape(pulses: Uint32Array): Tape {
  const { found, damaged } = findFiles(pulses);
  // For playing, each good file is made afresh, so that the guest can load a worn or slow tape. The rest stays as it
  // is.
  const restored = (): Uint32Array[] => [
    ...found.flatMap(({ file, from }, index) => [pulses.subarray(found[index - 1]?.to ?? 0, from), encodeFile(file)]),
    pulses.subarray(found.at(-1)?.to ?? 0),
  ];
  return { kind: 'tape', files: found.map(({ file }) => file), damaged, pulses: () => joinPulses(restored()) };
}

export function findFiles(pulses: Uint32Array): { found: FoundFile[]; damaged: Tape['damaged'] } {
  const found: FoundFile[] = [];
  const damaged: Tape['damaged'] = [];
  const reader = new PulseReader(pulses);
  for (let from = reader.findLeader(); from !== undefined; from = reader.findLeader()) {
    const result = readFile(reader);
    if (result && 'error' in result) damaged.push(result);
    else if (result) found.push({ file: result, from, to: reader.position });
  }
  return { found, damaged };
}

export function isLeaderPulse(pulse: number): boolean {
  return pulse >= 0.55 * SHORT && pulse <= 1.45 * SHORT;
}

/** Gives nothing if the leader leads to no file at all, as when it has a drop-out in it. */
function readFile(reader: PulseReader): TapeFile | Tape['damaged'][number] | undefined {
  const speed = reader.speedAhead();
  const header = reader.bytes(NAME_BYTES + ADDRESS_BYTES, speed);
  if (header.length === 0) return undefined;
  const name = Buffer.from(header.subarray(0, NAME_BYTES)).toString('latin1');
  const fault = (what: string): Tape['damaged'][number] => ({
    name,
    error: new UserError(`the tape file ${shortName(name)} ${what}`),
  });
  const [lastHigh, lastLow, firstHigh, firstLow] = header.subarray(NAME_BYTES);
  const range = { first: (firstHigh << 8) | firstLow, last: (lastHigh << 8) | lastLow };
  if (header.length < NAME_BYTES + ADDRESS_BYTES || range.last < range.first) return fault('is damaged in its header');
  const length = range.last - range.first + 1;
  const bytes = reader.bytes(length, speed);
  if (bytes.length < length)
    return fault(`is ${reader.atEnd ? 'cut off' : 'damaged'} at address ${hex4(range.first + bytes.length)}`);
  const [checksum] = reader.bytes(1, speed);
  if (checksum !== tapeChecksum(bytes))
    return fault(`is damaged somewhere in ${describeRange(range)}: its checksum is wrong`);
  reader.skipChecksumCopies(checksum, speed);
  return { name, speed, address: range.first, bytes };
}

class PulseReader {
  position = 0;
  /** The length of a short pulse on this stretch of tape. */
  private short = SHORT;

  constructor(private readonly pulses: Uint32Array) {}

  get atEnd(): boolean {
    return this.position >= this.pulses.length - 2;
  }

  /**
   * Moves to the end of the next leader, and returns where it began. Pulses are paired, so lopsided waves do no harm.
   */
  findLeader(): number | undefined {
    let start = this.position;
    for (; !this.atEnd; this.position++) {
      const half = this.span(2) / 2;
      const count = this.position - start;
      if (count >= LEADER_PULSES && this.isLong(this.pulses[this.position])) return start;
      if (count < LEADER_PULSES && !isLeaderPulse(half)) start = this.position + 1;
      else if (half < 1.45 * SHORT) this.short += (half - this.short) / 64;
    }
    return undefined;
  }

  /** A start bit is one long pulse at FAST speed, and eight at CUTS. Names start with a letter or a digit. */
  speedAhead(): TapeSpeed {
    return this.span(8) > 14 * this.short ? 'cuts' : 'fast';
  }

  /** Reads up to `count` bytes, stopping at the first that is damaged. */
  bytes(count: number, speed: TapeSpeed): Uint8Array {
    const bytes = new Uint8Array(count);
    for (let index = 0; index < count; index++) {
      const byte = this.frame(speed, index === 0 ? LEADER_PULSES : speed === 'fast' ? 12 : 64);
      if (byte === undefined) return bytes.subarray(0, index);
      bytes[index] = byte;
    }
    return bytes;
  }

  skipChecksumCopies(checksum: number, speed: TapeSpeed): void {
    const limit = this.position + MOST_CHECKSUM_PULSES;
    let end = this.position;
    while (this.position < limit && this.frame(speed, 64) === checksum) end = this.position;
    this.position = end;
  }

  private frame(speed: TapeSpeed, mostIdlePulses: number): number | undefined {
    const from = this.position;
    while (!this.atEnd && !this.isLong(this.pulses[this.position])) {
      if (++this.position > from + mostIdlePulses) return undefined;
    }
    // At FAST speed the long pulse is the second half of the start bit.
    if (speed === 'fast') this.position--;
    let bits = 0;
    for (let index = 0; index < 11; index++) {
      const bit = this.bit(speed);
      if (bit === undefined) return undefined;
      bits |= bit << index;
    }
    const byte = (bits >> 1) & 0xff;
    return bits === ((1 << 10) | (parityBit(byte) << 9) | (byte << 1)) ? byte : undefined;
  }

  private bit(speed: TapeSpeed): number | undefined {
    const mean = speed === 'fast' ? this.span(2) / 2 : this.span(8) / 8;
    const ratio = mean / this.short;
    const one = ratio < (speed === 'fast' ? 1.25 : 1.5);
    const expected = one ? 1 : speed === 'fast' ? 1.5 : 2;
    this.position += speed === 'fast' ? 2 : one ? 16 : 8;
    if (!(Math.abs(ratio - expected) < 0.45)) return undefined;
    // Follows the wow of the recorder.
    this.short += (mean / expected - this.short) / 64;
    return Number(one);
  }

  private isLong(pulse: number): boolean {
    return pulse > 1.5 * this.short;
  }

  /** NaN past the end of the tape. */
  private span(count: number): number {
    let sum = 0;
    for (let index = 0; index < count; index++) sum += this.pulses[this.position + index];
    return sum;
  }
}
