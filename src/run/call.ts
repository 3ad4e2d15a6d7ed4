import type { Registers6502 } from '../chips/mos6502/cpu.js';
import { OPCODES } from '../chips/mos6502/opcodes.js';
import { UserError } from '../common/errors.js';
import { hex4 } from '../common/hex.js';
import { ROM_START } from '../machines/microtan/memory.js';
import type { Microtan } from '../machines/microtan/microtan.js';
import { asMicrotan } from './dumps.js';
import type { Session } from './session.js';

export interface CallResult extends Registers6502 {
  carry: boolean;
  zero: boolean;
  /** From the routine's first instruction to the end of its RTS. */
  cycles: number;
}

const BRK = 0x00;
/** The monitor's last key, and the keyboard's port. */
const [KEY_VARIABLE, KEY_PORT] = [0x01, 0xbff3];
const LONGEST_KEY_LOOP = 64;

/** Calls a 6502 subroutine as JSR would, and afterwards puts back the registers of whatever was running. */
export function callRoutine(
  session: Session,
  address: number,
  registers: Partial<Registers6502>,
  timeoutSeconds: number,
): CallResult {
  const machine = asMicrotan(session.machine, 'calling a routine');
  const { cpu } = machine;
  const before = cpu.registers;
  const stack = registers.s ?? before.s;
  const start = cpu.cycles;
  session.edit(() => {
    const returnAddress = (before.pc - 1) & 0xffff;
    machine.poke(0x100 | stack, returnAddress >> 8);
    machine.poke(0x100 | ((stack - 1) & 0xff), returnAddress & 0xff);
    Object.assign(cpu, { a: 0, x: 0, y: 0, p: 0, ...registers, pc: address, s: (stack - 2) & 0xff });
  });
  const trail: Trail = { lastInRam: undefined, brkAt: undefined };
  while (cpu.pc !== before.pc || cpu.s !== stack) {
    if (cpu.jammed || session.waiting || cpu.cycles - start > timeoutSeconds * machine.clockHz)
      throw new UserError(`the routine at ${hex4(address)} did not return: ${whyNot(session, machine, trail)}`);
    if (cpu.pc < ROM_START && cpu.pc >= 0x40) trail.lastInRam = cpu.pc;
    if (machine.peek(cpu.pc) === BRK) trail.brkAt ??= cpu.pc;
    session.debugger.resume();
    session.runWhileBusy(cpu.cycles + 1);
  }
  const result = { ...cpu.registers, carry: cpu.carry === 1, zero: cpu.zeroSource === 0, cycles: cpu.cycles - start };
  session.edit(() => Object.assign(cpu, before));
  return result;
}

interface Trail {
  /** Above the monitor's variables, whose links every interrupt goes through. */
  lastInRam: number | undefined;
  brkAt: number | undefined;
}

function whyNot(session: Session, machine: Microtan, { lastInRam, brkAt }: Trail): string {
  const { cpu } = machine;
  const place = (address: number): string => session.debugger.inspector.symbols.describe(address);
  if (cpu.jammed) return `it is jammed at ${place(cpu.pc)}`;
  if (brkAt !== undefined) return `it reached BRK at ${place(brkAt)}`;
  const where =
    cpu.pc < ROM_START || lastInRam === undefined ? `at ${place(cpu.pc)}` : `in the call at ${place(lastInRam)}`;
  if (!session.waiting) return `it is still looping ${where}, and the timeout has passed`;
  return `it is ${loopReadsKeys(session, machine) ? 'waiting for a key' : 'looping'} ${where}`;
}

function loopReadsKeys(session: Session, machine: Microtan): boolean {
  const { cpu } = machine;
  for (let step = 0; step < LONGEST_KEY_LOOP; step++) {
    const [opcode, low, high] = [0, 1, 2].map((offset) => machine.peek((cpu.pc + offset) & 0xffff));
    const { mode } = OPCODES[opcode];
    const operand = mode === 'zp' ? low : mode === 'abs' ? low | (high << 8) : undefined;
    if (operand === KEY_VARIABLE || operand === KEY_PORT) return true;
    session.debugger.run(cpu.cycles + 1);
  }
  return false;
}
