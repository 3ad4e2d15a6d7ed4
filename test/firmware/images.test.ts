import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { assemble, Emulator } from '../../src/index.js';
import { checkCase, readCases, shown, withProgram } from '../support/machines.js';
import { MONITORS, roms } from '../support/roms.js';

it.each([
  ['tanbug2', 0xf800, 2048],
  ['basic', 0xc000, 12_288],
  ['xbug', 0xf000, 2048],
  ['xbug-1500khz', 0xf000, 2048, 'xbug', ['CLOCKS=2']],
  ['odt80', 0, 512],
])(
  'roms/%s.bin is what its source assembles to ("npm run firmware" rebuilds it)',
  (name, address, size, source = name, define = []) => {
    const { segments } = assemble(readFileSync(`roms/${source}.s`, 'utf8'), { file: `roms/${source}.s`, define });
    expect(segments).toEqual([{ address, bytes: new Uint8Array(readFileSync(`roms/${name}.bin`)) }]);
    expect(segments[0].bytes).toHaveLength(size);
  },
);

it.each([...readCases('odt80/cases'), ...readCases('odt80/corners')])('ODT: $name', (recorded) => {
  checkCase(recorded, undefined);
});

describe.each(MONITORS)('the %s monitor', (monitor) => {
  it.for([0xfe03, 0xfe05])('returns to the caller from a key wait resumed at %i', (pc, context) => {
    const emulator = withProgram('lda ICHAR\n sta $80\n brk', { roms: roms(context, monitor) });
    emulator
      .write(0x1f1, [0x00, 0xff, 0x03])
      .session.edit(() => Object.assign(emulator.machine.cpu, { pc, a: 0, s: 0xf0, p: 0x22 }));
    emulator.type('Q');
    expect([emulator.read(0x80), emulator.read(4, 6)]).toEqual([[0x51], [0x4c, 0xc3, 0xfe, 0x4c, 0x64, 0xff]]);
  });

  it.for([0, 1, 2, 3, 4, 5])('boots on the bare board and the Micron from rubbish %i', (randomSeed, context) => {
    const emulator = new Emulator({
      roms: roms(context, monitor),
      randomSeed,
      model: monitor === 'built-in' && randomSeed % 2 ? 'bare' : 'micron',
    });
    emulator.type('O120,100<CR>');
    expect(emulator.screen.slice(-3)).toEqual(['TANBUG', 'O120,100=DE', '█']);
    expect(emulator.screen[0].length).toBeGreaterThan(20);
  });

  it('leaves the stack below 01F0 to the user', (context) => {
    const emulator = new Emulator({ roms: roms(context, monitor) }).write(0x400, [0xe8, 0xe8, 0x00]);
    emulator.type('M500<CR>1<LF><ESC><CR>L400,2<CR>C400,401,600<CR>O1,2<CR>X<CR>B401,0<CR>G400<CR>S<CR>P<CR>');
    expect(emulator.read(0x100, 0xf0)).toEqual(new Array(0xf0).fill(0));
  });

  it('takes its keys from a serial terminal, and answers there', (context) => {
    const emulator = new Emulator({ roms: roms(context, monitor), keyboard: 'serial' }).write(
      0x400,
      [0x4c, 0x00, 0x04],
    );
    emulator.type('O120,100<CR>G400<CR><ESC>');
    expect(emulator.printed.serial).toBe('\r\nTANBUG\r\nO120,100=DE\r\nG400\r\n0400  20  FF  00  00  00\r\n');
  });
});

it('prints and reads hex in decimal mode on the built-in monitor', () => {
  const emulator = withProgram(
    'sed\n jsr OUTRET\n lda #$AF\n jsr JHXPN\n ldy #$FF\n jsr JHXPK\n lda HXPKL\n sta $80\n brk',
  );
  emulator.type('G400<CR>');
  expect([shown(emulator)[2], emulator.read(0x80)]).toEqual(['AF', [0xaf]]);
});

it('refuses C with an empty destination on the built-in monitor', () => {
  const emulator = new Emulator();
  emulator.type('C123,456,<CR>');
  expect([shown(emulator)[1], emulator.read(0x20, 2)]).toEqual(['C123,456,?', [0, 0]]);
});

it.for(['micron', 'bare'])('TANBUG V1 boots, steps and breaks on the %s machine', (model, context) => {
  const emulator = new Emulator({ roms: roms(context, 'TANBUG V1'), model }).write(
    0x100,
    [0x69, 0x01, 0x4c, 0x00, 0x01],
  );
  emulator.type('X<CR>S<CR>G100<CR>P<CR>N<CR>B102,0<CR>P<CR>');
  expect(emulator.transcript).toEqual([
    'TANBUG',
    'X?',
    'S',
    'G100',
    '0102  20  FF  00  00  01',
    'P',
    '0100  20  FF  00  00  01',
    'N',
    'B102,0',
    'P',
    '0102  30  FF  00  00  02',
  ]);
});
