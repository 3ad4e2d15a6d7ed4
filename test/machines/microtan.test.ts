import { describe, expect, it } from 'vitest';
import { Emulator } from '../../src/index.js';
import { shown, withProgram } from '../support/machines.js';
import { BUILT_IN } from '../support/roms.js';

function run(source, options, keys = '') {
  const emulator = withProgram(`${source.replaceAll(' / ', '\n')}\nbrk`, options);
  emulator.type(`G400<CR>${keys}`);
  return emulator;
}

describe('the memory map', () => {
  it.each([
    ['micron', 'ram ram ram ram io none rom'],
    ['tanex', 'ram ram none none io none rom'],
    ['bare', 'ram repeat repeat io io rom rom'],
  ])('of the %s machine', (model, regions) => {
    const { machine } = new Emulator({ model, roms: [BUILT_IN] });
    expect(
      [0x3ff, 0x1fff, 0x2000, 0xbbff, 0xbff0, 0xc000, 0xf800].map((address) => machine.regionAt(address)).join(' '),
    ).toBe(regions);
  });

  it('repeats the RAM, the ports and the monitor on the bare board', () => {
    const emulator = new Emulator({ model: 'bare' });
    emulator.type('M7D80<CR>5A<CR>X<CR>');
    expect([emulator.read(0x180), emulator.read(0x8003), emulator.read(0xc000, 8)]).toEqual([
      [0x5a],
      [0x0d],
      emulator.read(0xf800, 8),
    ]);
    expect(shown(emulator).at(-2)).toBe('X?');
  });

  it('reads FF where nothing is fitted, ignores writes to ROM, and links F7F7 only when that socket is empty', () => {
    const emulator = run('lda #0 / sta $F800 / sta $2000 / sta $BC40', { model: 'tanex', roms: [BUILT_IN] });
    expect([0xf800, 0x2000, 0xbc40, 0xbc00, 0xf7f6].map((address) => emulator.read(address)[0])).toEqual([
      0x4c, 0xff, 0xff, 0xff, 0xff,
    ]);
    expect(emulator.read(0xf7f7, 3)).toEqual(emulator.read(0xfff7, 3));
    const fitted = new Emulator({
      roms: [BUILT_IN, { name: 'own', address: 0xf000, bytes: new Uint8Array(0x800).fill(0x60) }],
    });
    fitted.type('X<CR>');
    expect(shown(fitted)).toEqual(['TANBUG', 'X', '█']);
  });

  it('pages 2000-BBFF in both racks, and goes back to page 0 at reset', () => {
    const emulator = run(
      'lda #$99 / sta PAGING / sta $BBFF / lda #$A0 / sta PAGING / lda $BBFF / sta $80 / lda #$90 / sta PAGING',
      { ramPages: 10 },
    );
    expect([emulator.read(0x80), emulator.read(0xbbff)]).toEqual([[0xff], [0x99]]);
    emulator.type('<RST>');
    expect(emulator.read(0xbbff)).toEqual([0]);
  });

  it('is the same for the same seed', () => {
    const [first, again, other] = [1, 1, 2].map((randomSeed) => new Emulator({ randomSeed }).read(0x400, 16));
    expect(first).toEqual(again);
    expect(first).not.toEqual(other);
  });

  it('refuses what a machine cannot have', () => {
    expect(() => new Emulator({ model: 'tanex', ramPages: 2 })).toThrow('the tanex machine has no TANRAM cards');
    expect(() => new Emulator({ model: 'bare', keyboard: 'serial' })).toThrow('no 6551');
    expect(() => new Emulator({ roms: [{ ...BUILT_IN, address: 0x400 }] })).toThrow('ROM sockets only at C000-FFFF');
  });
});

describe('the ports', () => {
  it('give each cell the mode in which it was written', () => {
    const { machine } = withProgram(
      'lda #$81\n bit CHUNKY\n sta $200\n sta TEXTMODE\n sta $201\n bit $BFFC\n sta $202\n rts',
    );
    machine.cpu.pc = 0x400;
    for (let step = 0; step < 7; step++) machine.run(0);
    expect([0, 1, 2].map((cell) => machine.display.cell(cell))).toEqual([0x181, 0x081, 0x181]);
  });

  it("answer the dummy read of an indexed store, as the board's decoder would", () => {
    const emulator = run('ldx #0 / sta KBCLEAR,x / sta $300 / sta TEXTMODE / here: jmp here');
    expect(emulator.machine.display.cell(0x100)).toBe(0x100);
  });

  it('show joystick lines and held keypad keys', () => {
    const loop = 'lda #4 / sta KEYPAD / @loop: lda VIA1_ORA / sta $80 / lda KEYBOARD / sta $81 / jmp @loop';
    const emulator = run(
      loop,
      {},
      '<WAIT 50ms><DOWN left><DOWN FIRE><DOWN FIRE2><DOWN A><DOWN 2><DOWN 1><WAIT 10ms><UP FIRE2><WAIT 10ms>',
    );
    expect(emulator.read(0x80, 2)).toEqual([0xeb, 0x05]);
  });

  it('can be looked at without changing anything', () => {
    const emulator = run(
      'sei / lda #1 / sta VIA1_T1CL / sta VIA1_T1CH / sta VIA2_T2CH / here: jmp here',
      { keyboard: 'serial' },
      '<WAIT 2s>A<WAIT 1s>',
    );
    const before = emulator.machine.save();
    emulator.read(0xbc00, 0x400);
    emulator.debug('devices');
    expect(emulator.read(0xbfcd)).toEqual([0x40]);
    expect(emulator.machine.save()).toEqual(before);
  });
});

it('lets a program drive the printer with the automatic handshake and BUSY', () => {
  const setUp = 'lda #$FF / sta VIA2_DDRA / lda #$0B / sta VIA2_PCR / ldx #3';
  const emulator = run(
    `${setUp} / @next: txa / ora #'0' / sta VIA2_ORA / lda VIA2_ORB / sta $80 / lda #2 / @ack: bit VIA2_IFR / beq @ack / dex / bne @next`,
  );
  expect([emulator.printed.printer, emulator.read(0x80)[0] & 2, emulator.read(0xbfe0)[0] & 2]).toEqual(['321', 2, 0]);
});

it('finds a keypad that is plugged in before a reset', () => {
  const emulator = new Emulator();
  emulator.type('');
  emulator.session.input({ kind: 'keyboard', keyboard: 'keypad' });
  emulator.type('<RST>O1,2<CR>');
  expect([emulator.read(0x0f), shown(emulator).at(-2)]).toEqual([[1], 'O1,2=FF']);
});
