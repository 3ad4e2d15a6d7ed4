// Our XBUG against the recorded cases, and the few things that it does differently on purpose.
import { describe, expect, it } from 'vitest';
import { hexBytes } from '../../src/common/hex.js';
import { assemble, Emulator } from '../../src/index.js';
import { checkCase, readCases, shown } from '../support/machines.js';
import { MONITORS, roms } from '../support/roms.js';

const CASES = [...readCases('basic/xbug-cases'), ...readCases('basic/xbug-corners')];

describe.each(MONITORS)('our XBUG on the %s monitor', (monitor) => {
  it.for(CASES)('$name', (recorded, context) => checkCase(recorded, roms(context, monitor, 'built-in XBUG')));
});

describe('our XBUG on TANBUG V1', () => {
  // V1 has no printers, and no RETMS at F820 for a program to end with.
  const suitable = CASES.filter(({ printer, keys }) => printer === undefined && !keys.includes('G1000'));
  it.for(suitable)('$name', (recorded, context) => checkCase(recorded, roms(context, 'TANBUG V1', 'built-in XBUG')));
});

describe('our XBUG', () => {
  const machine = (context) => new Emulator({ roms: roms(context, 'built-in', 'built-in XBUG') });

  it('assembles what it lists, for every opcode', (context) => {
    let known = 0;
    for (let opcode = 0; opcode < 256; opcode++) {
      const emulator = machine(context).write(0x400, [opcode, 0x34, 0x12]);
      emulator.type('I400<CR><ESC>');
      const row = emulator.transcript[2];
      const [code, text] = [row.slice(5, 11).trim(), row.slice(12, 28).trim()];
      if (text === '?') continue;
      known++;
      emulator.write(0x400, [0xff, 0xff, 0xff]).type(`T400<CR>${text}<CR>`);
      const { bytes } = assemble(` ${text.replace('$00', '$')}`).segments[0];
      expect([emulator.read(0x400, bytes.length), hexBytes(bytes).replaceAll(' ', '')], text).toEqual([
        [...bytes],
        code,
      ]);
    }
    expect(known).toBe(151);
  });

  it('reports the bytes that T could not store on a row of their own', (context) => {
    const emulator = machine(context);
    emulator.type('TE800<CR>LDA $12FF<CR>');
    expect(emulator.transcript.slice(2)).toEqual(['E800 FFFFFF LDA $12FF', ' ME800 ME802', 'E803 FF     !']);
  });

  it('lists for ever after LF, at about five rows a second, until ESC', (context) => {
    const emulator = machine(context);
    expect(emulator.type('I400<CR><LF><WAIT 4s><ESC>O1,2<CR>')).toBe('idle');
    expect(shown(emulator).slice(-3)).toEqual([expect.stringMatching(/^042[0-3] 00 +BRK/), 'O1,2=FF', '█']);
  });

  it('writes only its own part of the zero page', (context) => {
    const emulator = machine(context);
    const written = new Set<number>();
    emulator.type('');
    emulator.machine.watchBus((address, _value, isWrite) => {
      if (isWrite && address < 0x100) written.add(address);
    });
    emulator.type('T400<CR>BNE $410<CR>X<CR><ESC>I400<CR><ESC>F<CR>D400,401,A<CR>E,A<CR>A,A<CR>');
    // Up to 000B is the monitor's key and cursor.
    expect(hexBytes([...written].filter((address) => address > 0x0b).sort((one, other) => one - other))).toBe(
      '0C 13 14 1C 1D 1E 1F 31 33 35 37 39 50 51 52 53 54 55 56 57 58 59 5A',
    );
  });
});
