// BASIC and XBUG, built in and original, on either monitor.
import { describe, expect, it } from 'vitest';
import { decodeTape } from '../../src/formats/tape/decoder.js';
import { Emulator, readContent, writeContent } from '../../src/index.js';
import { shown } from '../support/machines.js';
import { MONITORS, roms } from '../support/roms.js';

const text = (source) => readContent(Buffer.from(source)).content;
const DATA = Uint8Array.from({ length: 40 }, (_, index) => index * 37);

function record(emulator, keys) {
  const pulses = [];
  emulator.session.listen({ tapePulse: (cycles) => pulses.push(Math.min(cycles, 375_000)) });
  emulator.type(keys);
  return decodeTape(Uint32Array.from(pulses));
}

/** Through a real WAV file, as a user's would go. */
function insert(emulator, content, name, tapeSpeed) {
  const tape = readContent(writeContent(content, `${name}.wav`, { tapeSpeed })).content;
  emulator.session.edit(() => emulator.machine.tapeDeck.insert(tape.pulses()));
}

const SETS = [
  ['built-in BASIC', 'built-in XBUG'],
  ['BASIC', 'XBUG'],
];

describe.each(MONITORS.flatMap((monitor) => SETS.map((set) => [...set, monitor])))(
  '%s and %s on the %s monitor',
  (...fitted) => {
    const machine = (context, options) => new Emulator({ roms: roms(context, ...fitted), ...options });
    const basic = (context, options) => {
      const emulator = machine(context, options);
      emulator.type('BAS\n\n\n');
      return emulator;
    };

    it('loses no key of a long program', (context) => {
      const emulator = basic(context);
      emulator.type(
        `${Array.from({ length: 200 }, (_, line) => `${line + 1} T=T+${line + 1}\n`).join('')}999 PRINT T\nRUN\n`,
      );
      expect(shown(emulator).at(-3)).toBe(' 20100');
    });

    it("sends an answer to the printer and not the display, as in the manual's example", (context) => {
      const emulator = basic(context);
      emulator.type(
        '10 INPUT "NAME";A$\n20 PRINT CHR$(17);CHR$(5);CHR$(17);CHR$(2)\n30 PRINT A$;"!"\n40 PRINT CHR$(17);CHR$(3);CHR$(17);CHR$(4)\n50 INPUT "TOWN";A$\nRUN\nADA\n',
      );
      expect([emulator.printed.printer, shown(emulator).slice(-2)]).toEqual(['\nADA!\n', ['NAME? ADA', 'TOWN? █']]);
    });

    it("reads and writes page 1 through USR, as in the manual's example", (context) => {
      const emulator = basic(context, { ramPages: 2 });
      emulator.type(
        '10 POKE 34,17:POKE 35,248:POKE 64,17:POKE 67,0:POKE 68,96\n20 POKE 65,1:X=USR(1):POKE 65,2:X=USR(1):PRINT PEEK(66)\nRUN\n',
      );
      expect([shown(emulator).at(-3), emulator.machine.ram[0x6000 + 0x9c00]]).toEqual([' 1', 2]);
    });

    it("moves the cursor through USR, as in the manual's example", (context) => {
      const emulator = basic(context);
      emulator.type(
        '10 POKE 34,41:POKE 35,248:X=USR(0)\n20 POKE 10,32:POKE 11,2:POKE 3,30\n30 POKE 34,38:X=USR(0)\n40 GOTO 40\nRUN\n<WAIT 1s>',
      );
      expect(emulator.screen.map((row) => row.indexOf('█')).filter((column) => column >= 0)).toEqual([30]);
      expect(emulator.screen[1].at(-1)).toBe('█');
    });

    it('tokenises as we do', (context) => {
      const source =
        '10 fori=1to 3:?"a:to";tab(2):next\n5 REM to "be"\n20 DATA 1,"x:to", to:GO TO 5:IF A<>SCORE THEN X=SIN(1)^2\n30 ? "open\n';
      const emulator = basic(context);
      emulator.type(source);
      const { bytes } = text(source);
      expect([emulator.read(0x401, bytes.length), emulator.read(0x9c, 2)]).toEqual([[...bytes], [1 + bytes.length, 4]]);
    });

    describe.each([
      ['fast', 'F', 'Y'],
      ['cuts', 'C', 'N'],
    ])('at %s speed', (speed, xbugKey, basicKey) => {
      it('XBUG records what we decode', (context) => {
        const tape = record(machine(context).write(0x500, DATA), `${xbugKey}\nD500,527,DATA\n`);
        expect([tape.files, tape.damaged]).toEqual([[{ name: 'DATA  .A', speed, address: 0x500, bytes: DATA }], []]);
      });

      it('XBUG loads and verifies what we write, however long the tape has been in the deck', (context) => {
        const emulator = machine(context);
        for (const command of ['F', 'E']) {
          insert(emulator, { kind: 'program', segments: [{ address: 0x500, bytes: DATA }] }, 'data', speed);
          emulator.type(`<WAIT 30s>${xbugKey}\n${command},DATA\nO1,2\n`);
          expect([emulator.read(0x500, 40), shown(emulator).slice(-5)]).toEqual([
            [...DATA],
            [`${command},DATA`, 'DATA  .A', 'DATA  .A  0500', 'O1,2=FF', '█'],
          ]);
        }
      });

      it('BASIC saves what we decode, and loads what we write', (context) => {
        const program = text('10 PRINT "TAPED"\n');
        const [file] = record(machine(context).load(program), `SAVE\n${basicKey}\nPROG\n`).files;
        expect([file.name, file.speed, file.bytes.subarray(0, -1)]).toEqual(['PROG  .B', speed, program.bytes]);
        const emulator = basic(context);
        insert(emulator, program, 'prog', speed);
        emulator.type(`LOAD\n${basicKey}\n\nPROG\nRUN\n`);
        expect(shown(emulator).at(-3)).toBe('TAPED');
      });
    });
  },
);

it.for(['built-in BASIC', 'BASIC'])('starts %s for a program on TANBUG V1, with 8K', (basic, context) => {
  const emulator = new Emulator({ roms: roms(context, 'TANBUG V1', basic), model: 'tanex' }).load(text('10 PRINT 6*7'));
  emulator.type('RUN\n');
  expect(emulator.transcript).toEqual(expect.arrayContaining([' 7167 BYTES FREE', ' 42']));
});

it.for(MONITORS)("numbers lines with the Toolkit's Ctrl-N on the %s monitor", (monitor, context) => {
  const emulator = new Emulator({ roms: roms(context, monitor, 'BASIC', 'Toolkit') });
  emulator.type('BAS\n\n\nPOKE 34,0:POKE 35,232:X=USR(0)\n<^N>PRINT 1\n<^N>PRINT 2\nLIST\n');
  expect(shown(emulator).slice(-4, -2)).toEqual([' 100 PRINT 1', ' 110 PRINT 2']);
});

describe.each([
  ['FAST', 'Y'],
  ['CUTS', 'N'],
])('a BASIC tape at %s speed', (_, answer) => {
  it.for([SETS, SETS.toReversed()])('passes from %s to %s', ([saver, loader], context) => {
    const [from, to] = [saver, loader].map((set) => new Emulator({ roms: roms(context, 'built-in', ...set) }));
    const pulses = [];
    from.session.listen({ tapePulse: (cycles) => pulses.push(Math.min(cycles, 375_000)) });
    from.type(`BAS\n\n\n10 FOR I=1 TO 3:READ A$:PRINT A$;:NEXT\n20 DATA TA,P,ED\nSAVE\n${answer}\nPROG\n`);
    to.session.insertTape(Uint32Array.from(pulses));
    to.type(`BAS\n\n\nLOAD\n${answer}\nN\nPROG\nRUN\n`);
    expect([to.read(0x400, 40), to.read(0x9c, 2), shown(to).at(-3)]).toEqual([
      from.read(0x400, 40),
      from.read(0x9c, 2),
      'TAPED',
    ]);
  });
});
