// BASIC's memory: where its ROM, its pointers and its program are, and how lines are linked.
import { UserError } from '../../common/errors.js';
import { covers, hex4 } from '../../common/hex.js';
import type { BasicProgram, Dump } from '../content.js';
import { editionThatSaved } from './editions.js';

export const BASIC_START = 0x401;
export const BASIC_ROM = { first: 0xc000, last: 0xe7ff, coldStart: 0xe2ed } as const;
/** The built-in BASIC runs on into the Toolkit's socket. */
export const BASIC_SOCKETS = { first: BASIC_ROM.first, last: 0xefff } as const;
/** Where BASIC keeps the addresses of the USR routine, and of the parts of its memory from the bottom up. */
export const POINTERS = { usr: 0x22, variables: 0x9c, arrays: 0x9e, free: 0xa0, strings: 0xa2, top: 0xa6 } as const;
export const HIGHEST_LINE_NUMBER = 63_999;
/** The bytes after a line's number. With its link, number and closing zero, a line must fit in a page. */
export const LONGEST_LINE = 250;

const MEMORY_END = 0xbc00;
const LINK_AND_NUMBER = 4;

export interface BasicLine {
  number: number;
  tokens: Uint8Array;
}

/** Each line is the address of the next, its number, its tokens and a zero. A link of zero ends the program. */
export function linkLines(lines: readonly BasicLine[]): BasicProgram {
  const bytes: number[] = [];
  for (const { number, tokens } of lines) {
    const next = BASIC_START + bytes.length + LINK_AND_NUMBER + tokens.length + 1;
    if (next + 2 > MEMORY_END) throw new UserError('the program is too large for any Microtan');
    bytes.push(next & 0xff, next >> 8, number & 0xff, number >> 8, ...tokens, 0);
  }
  return { kind: 'basic', bytes: Uint8Array.from([...bytes, 0, 0]) };
}

/** The lines in memory that starts at `BASIC_START`, and how many bytes they take. */
export function linesIn(memory: Uint8Array): { lines: BasicLine[]; length: number } {
  const lines: BasicLine[] = [];
  let at = 0;
  // BASIC looks only at a link's high byte for the end.
  while (memory[at + 1] !== 0) {
    const next = memory.indexOf(0, at + LINK_AND_NUMBER) + 1;
    if (next === 0 || (memory[at] | (memory[at + 1] << 8)) !== BASIC_START + next) {
      if (at === 0) throw noProgram();
      throw new UserError(
        `the BASIC program is damaged at ${hex4(BASIC_START + at)}, after line ${lines.at(-1)?.number}`,
      );
    }
    lines.push({
      number: memory[at + 2] | (memory[at + 3] << 8),
      tokens: memory.subarray(at + LINK_AND_NUMBER, next - 1),
    });
    at = next;
  }
  if (lines.length === 0) throw noProgram();
  return { lines, length: at + 2 };
}

/** The program in memory that starts at `BASIC_START`, without whatever follows it. */
export function programIn(memory: Uint8Array): BasicProgram {
  return linkLines(linesIn(memory).lines);
}

/**
 * Whether a dump was taken with BASIC running: it is inside it, or in the monitor's key wait with BASIC as the caller.
 */
export function needsBasic(dump: Dump): boolean {
  const {
    registers: { pc, s },
    ram,
  } = dump;
  const rom = editionThatSaved(dump) === undefined ? BASIC_ROM : BASIC_SOCKETS;
  const caller = ram[0x100 + ((s + 2) & 0xff)] | (ram[0x100 + ((s + 3) & 0xff)] << 8);
  return covers(rom, pc) || (pc >= 0xf800 && covers(rom, caller));
}

function noProgram(): UserError {
  return new UserError(`there is no BASIC program at ${hex4(BASIC_START)}`);
}
