import { expect, it } from 'vitest';
import { Emulator, readContent, writeContent } from '../../src/index.js';
import { withProgram } from '../support/machines.js';
import { BUILT_IN } from '../support/roms.js';

/** The handler logs X from 0081, and counts at 0080. */
const HANDLERS = 'nmi: inc $80 / ldy $80 / stx $80,y / rti / irq: ldx #$40 / bit VIA1_T1CL / rti';
const LINKS = 'lda #<nmi / sta NMIJP+1 / lda #>nmi / sta NMIJP+2 / ldx #0';
const REST = 'inx / inx / inx / inx / inx / here: jmp here';

function started(source, keys = '') {
  const program = `${LINKS} / ${source} / ${REST} / ${HANDLERS}`.replaceAll(' / ', '\n');
  const emulator = withProgram(program, { roms: [BUILT_IN] });
  emulator.type(`${keys}G400<CR>`);
  return emulator;
}

const logged = (emulator) => emulator.read(0x81, emulator.read(0x80)[0]);

it.each([
  ['two short instructions', 'sta STEPNMI', [2]],
  ['a long one and a short one', 'sta STEPNMI / inc $0700,x', [1]],
  ['two long ones', 'sta STEPNMI / inc $0700,x / inc $0700,x', [0]],
  ['a short one and a branch', 'sta STEPNMI / inx / bne @on / @on:', [1]],
  ['two more, when the write is made twice by one instruction', 'inc STEPNMI', [2]],
  ['two more, when the next instruction writes again', 'sta STEPNMI / sta STEPNMI', [2]],
])('comes after %s', (_, source, seen) => {
  expect(logged(started(source))).toEqual(seen);
});

it('counts the fetch that begins an interrupt sequence', () => {
  // The timer's IRQ comes straight after the store. The link's JMP is the second fetch.
  const link = 'lda #<irq / sta INTFS+1 / lda #>irq / sta INTFS+2';
  const timer = 'lda #$C0 / sta VIA1_IER / lda #1 / sta VIA1_T1CL / stx VIA1_T1CH';
  const emulator = started(`${link} / cli / ${timer} / sta STEPNMI`, '<DEBUG break nmi>');
  const { machine, session } = emulator;
  const [low, high] = emulator.read(machine.cpu.stackPointer + 2, 2);
  expect(session.debugger.inspector.symbols.nameOf(low | (high << 8))).toBe('irq');
});

it.each([0, 1, 2])('survives a snapshot taken %i instructions after the write', (steps) => {
  const emulator = started('write: sta STEPNMI', '<DEBUG break write>');
  for (let step = 0; step <= steps; step++) emulator.machine.run(0);
  const resumed = new Emulator({ snapshot: readContent(writeContent(emulator.snapshot(), 'a.snap')).content });
  resumed.type('');
  expect(logged(resumed)).toEqual([2]);
});

it('comes at the same place after stepping back over the write', () => {
  const emulator = started('write: sta STEPNMI', '<DEBUG break write>');
  emulator.type('<DEBUG delete><DEBUG step 2><DEBUG back 2><DEBUG step 2><DEBUG back><DEBUG continue>');
  expect(logged(emulator)).toEqual([2]);
});

it('is cancelled by a reset', () => {
  const { machine } = started('write: sta STEPNMI', '<DEBUG break write>');
  machine.run(0);
  expect(machine.cpu.nmiComing).toBe(true);
  machine.input({ kind: 'reset' });
  expect(machine.cpu.nmiComing).toBe(false);
});
