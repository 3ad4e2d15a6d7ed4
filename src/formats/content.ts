// What a file can hold, whatever its format.
import type { Assembly } from '../asm/assembler.js';
import type { Registers6502 } from '../chips/mos6502/cpu.js';
import type { DebugInfo } from '../common/debug-info.js';
import type { Place, UserError } from '../common/errors.js';
import type { Segment } from '../common/image.js';
import type { MachineConfig, MachineState } from '../machines/machine.js';

export interface Program {
  kind: 'program';
  /** In order of address, and never empty. */
  segments: Segment[];
  start?: number;
  /** Where in the file a byte came from. */
  placeOf?(address: number): Place | undefined;
  assembly?: Assembly;
  /** @internal The names and lines of a program that other tools built. */
  debugInfo?: DebugInfo;
  /** @internal It is from a disk, and loads into the TANDOS card's own RAM. */
  needsTandos?: boolean;
}

/** A BASIC program as it lies in memory from 0401, with its closing 00 00. */
export interface BasicProgram {
  kind: 'basic';
  bytes: Uint8Array;
}

export type TapeSpeed = 'fast' | 'cuts';

export interface TapeFile extends Segment {
  /** As on tape: six characters, a full stop, and A for XBUG or B for BASIC. */
  name: string;
  speed: TapeSpeed;
}

export interface Tape {
  kind: 'tape';
  files: TapeFile[];
  /** The files that could not be read, by name where that much survived. */
  damaged: { name: string; error: UserError }[];
  /** The cycles from each change of level to the next, for playing to the guest. */
  pulses(): Uint32Array;
}

/** A Microtan as other emulators save it. */
export interface Dump {
  kind: 'dump';
  ram: Uint8Array;
  /** A byte for each cell. */
  ninthBits: Uint8Array;
  registers: Registers6502;
  devices?: { vias: Uint8Array[]; soundChips: Uint8Array[]; invasionLatch: number; chunkyMode: boolean };
  hiresPlanes?: Uint8Array[];
}

export interface SnapshotRom {
  name: string;
  address: number;
  size: number;
  crc32: string;
  /** Present only for the built-in firmware. */
  bytes?: Uint8Array;
}

export interface Snapshot {
  kind: 'snapshot';
  config: MachineConfig;
  roms: SnapshotRom[];
  state: MachineState;
}

export type Content = Program | BasicProgram | Tape | Dump | Snapshot;
