import type { AccessKind } from '../mos6502/core.js';

interface Bus8080 {
  read(address: number): number;
  write(address: number, value: number): void;
  input(port: number): number;
  output(port: number, value: number): void;
}

export const FLAG = { S: 0x80, Z: 0x40, AC: 0x10, P: 0x04, C: 0x01 } as const;
const REAL_FLAGS = 0xd5;
const ALWAYS_SET = 0x02;

export type Register = 'a' | 'b' | 'c' | 'd' | 'e' | 'h' | 'l' | 'm';
export type Pair = 'bc' | 'de' | 'hl' | 'sp' | 'psw';

/** The 8080's registers and bus cycles. M, the byte that HL points at, is a property like the rest. */
export class Core8080 {
  pc = 0;
  sp = 0;
  a = 0;
  b = 0;
  c = 0;
  d = 0;
  e = 0;
  h = 0;
  l = 0;
  cycles = 0;
  halted = false;
  /** The cycle count at the end of the last EI, or -1 after DI. An interrupt waits for one more instruction. */
  enabledAt = -1;
  accessKind: AccessKind = 'data';
  private flags = ALWAYS_SET;

  constructor(readonly bus: Bus8080) {}

  get f(): number {
    return this.flags;
  }

  set f(value: number) {
    this.flags = (value & REAL_FLAGS) | ALWAYS_SET;
  }

  get m(): number {
    return this.bus.read(this.pair('hl'));
  }

  set m(value: number) {
    this.bus.write(this.pair('hl'), value);
  }

  pair(name: Pair): number {
    if (name === 'hl') return (this.h << 8) | this.l;
    if (name === 'de') return (this.d << 8) | this.e;
    if (name === 'bc') return (this.b << 8) | this.c;
    return name === 'sp' ? this.sp : (this.a << 8) | this.f;
  }

  setPair(name: Pair, value: number): void {
    const high = (value >> 8) & 0xff;
    const low = value & 0xff;
    if (name === 'hl') [this.h, this.l] = [high, low];
    else if (name === 'de') [this.d, this.e] = [high, low];
    else if (name === 'bc') [this.b, this.c] = [high, low];
    else if (name === 'psw') [this.a, this.f] = [high, low];
    else this.sp = value & 0xffff;
  }

  fetch(): number {
    this.accessKind = 'program';
    const byte = this.bus.read(this.pc);
    this.accessKind = 'data';
    this.pc = (this.pc + 1) & 0xffff;
    return byte;
  }

  fetchWord(): number {
    return this.fetch() | (this.fetch() << 8);
  }

  readWord(address: number): number {
    return this.bus.read(address) | (this.bus.read((address + 1) & 0xffff) << 8);
  }

  writeWord(address: number, value: number): void {
    this.bus.write(address, value & 0xff);
    this.bus.write((address + 1) & 0xffff, value >> 8);
  }

  push(value: number): void {
    this.sp = (this.sp - 2) & 0xffff;
    this.writeWord(this.sp, value);
  }

  pop(): number {
    const value = this.readWord(this.sp);
    this.sp = (this.sp + 2) & 0xffff;
    return value;
  }
}
