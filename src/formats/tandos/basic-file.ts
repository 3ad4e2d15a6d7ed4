// What disk BASIC saves: a block of its pointers, and then a block of its program.
import { BASIC_START, POINTERS } from '../basic/memory.js';
import type { BasicProgram } from '../content.js';
import type { Block, ProgramFile } from './blocks.js';
import { wordAt, wordBytes } from './sectors.js';

const SAVED_POINTERS = { address: 0x91, length: 17 } as const;
const PROGRAM_POINTER = 0x9a;
/** The zero that BASIC keeps before its first line is saved too. */
const SAVED_FROM = BASIC_START - 1;

/** The program is everything below its variables, which may include machine code after its last line. */
export function basicIn({ blocks }: ProgramFile): BasicProgram | undefined {
  if (blocks.length !== 2) return undefined;
  const [pointers, text] = blocks;
  if (pointers.address !== SAVED_POINTERS.address || pointers.bytes.length !== SAVED_POINTERS.length) return undefined;
  const pointer = (address: number): number => wordAt(pointers.bytes, address - pointers.address);
  const length = pointer(POINTERS.variables) - SAVED_FROM;
  if (text.address !== SAVED_FROM || pointer(PROGRAM_POINTER) !== BASIC_START) return undefined;
  return length > 2 && length <= text.bytes.length ? { kind: 'basic', bytes: text.bytes.slice(1, length) } : undefined;
}

export function basicFile({ bytes }: BasicProgram): ProgramFile {
  const pointers: Block = { page: 0, address: SAVED_POINTERS.address, bytes: new Uint8Array(SAVED_POINTERS.length) };
  pointers.bytes.set(wordBytes(BASIC_START), PROGRAM_POINTER - pointers.address);
  for (const address of [POINTERS.variables, POINTERS.arrays, POINTERS.free])
    pointers.bytes.set(wordBytes(BASIC_START + bytes.length), address - pointers.address);
  return { blocks: [pointers, { page: 0, address: SAVED_FROM, bytes: Uint8Array.of(0, ...bytes, 0) }] };
}
