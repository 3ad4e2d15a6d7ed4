// XBUG's cassette signal: a square wave, kept as the cycles from each change of level to the next.
import { countOnes } from '../../common/bits.js';
import { CLOCK_HZ } from '../../machines/microtan/clock.js';
import type { Tape, TapeFile, TapeSpeed } from '../content.js';

/** Half-periods of about 2400 Hz and 1200 Hz. */
export const SHORT = 158;
const LONG = 314;
/** The pause before a file. Longer silences in a recording are cut down to it. */
export const SILENCE = CLOCK_HZ / 2;
export const NAME_BYTES = 8;

const LEADER_PULSES = 7940;
const GAP_PULSES = 255;
const CHECKSUM_COPIES = 16;

/** The pulses of a 0 bit and of a 1 bit. */
const BIT_PULSES: Readonly<Record<TapeSpeed, readonly [zero: number[], one: number[]]>> = {
  fast: [
    [SHORT, LONG],
    [SHORT, SHORT],
  ],
  cuts: [new Array<number>(8).fill(LONG), new Array<number>(16).fill(SHORT)],
};

export function tapeChecksum(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
}

/** The bit that makes the number of ones odd. */
export function parityBit(byte: number): number {
  return countOnes(byte) % 2 === 0 ? 1 : 0;
}

/** A name as it goes on tape, from any text: `game` becomes `GAME  .A`. */
export function tapeName(text: string, type: 'A' | 'B'): string {
  const stem = text
    .toUpperCase()
    .replace(/\s*\.[AB]$/, '')
    .replace(/[^A-Z\d./-]/g, '');
  return `${(stem || 'PROG').slice(0, 6).padEnd(6)}.${type}`;
}

/** A name as people write it: `GAME.A`. */
export function shortName(name: string): string {
  return name.replace(/ +(?=\..$)/, '');
}

export function encodeFile({ name, speed, address, bytes }: TapeFile): Uint32Array {
  const pulses: number[] = [SILENCE];
  const tone = (count: number): void => {
    for (let pulse = 0; pulse < count; pulse++) pulses.push(SHORT);
  };
  const frame = (byte: number): void => {
    const data = Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1);
    tone(1);
    for (const bit of [0, ...data, parityBit(byte), 1, 1, 1]) pulses.push(...BIT_PULSES[speed][bit]);
  };
  const last = address + bytes.length - 1;
  tone(LEADER_PULSES);
  for (const byte of [...Buffer.from(name, 'latin1'), last >> 8, last & 0xff, address >> 8, address & 0xff])
    frame(byte);
  tone(GAP_PULSES);
  for (const byte of [...bytes, ...new Array<number>(CHECKSUM_COPIES).fill(tapeChecksum(bytes))]) frame(byte);
  return Uint32Array.from(pulses);
}

export function joinPulses(parts: readonly Uint32Array[]): Uint32Array {
  const joined = new Uint32Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((offset, part) => {
    joined.set(part, offset);
    return offset + part.length;
  }, 0);
  return joined;
}

export function tapeOf(files: TapeFile[]): Tape {
  return { kind: 'tape', files, damaged: [], pulses: () => joinPulses(files.map(encodeFile)) };
}
