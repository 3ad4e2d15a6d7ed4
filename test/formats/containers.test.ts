// Zips, recordings, dumps, snapshots and symbol files that are a little out of the ordinary.
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { Notices } from '../../src/common/notices.js';
import { readSymbols } from '../../src/formats/symbols.js';
import { Emulator, readContent, UserError, writeContent } from '../../src/index.js';
import { fixture, memoryOf, notesOf, readFixture, readText, warningsOf } from '../support/files.js';

const STAR = ['0400 A9 2A 20 0E F8 00'];

describe('a zip', () => {
  it('takes an include from the folder that the source names', () => {
    expect(memoryOf(readFixture('inputs/same-name-includes.zip'))).toEqual(['0400 A9 02 00']);
  });

  it('does not guess between includes of one name', () => {
    const [source, defs] = [Buffer.from('.include "d.inc"\nnop'), Buffer.from('v = 1')];
    expect(() => readContent(zipSync({ 'm.s': source, 'a/d.inc': defs, 'b/d.inc': defs }))).toThrow('could be any of');
  });

  it.each([
    ['dot-slash', undefined, 'h.hex'],
    ['backslash', 'h.hex', 'games/h.hex'],
    ['backslash', 'games\\j.hex', 'games/j.hex'],
  ])('%s.zip with the name %s gives %s', (zip, name, member) => {
    expect(readFixture(`inputs/${zip}.zip`, { name }).format).toBe(`Intel HEX, as ${member} in a zip`);
  });

  it('refuses a name that it does not hold, and says what it left', () => {
    expect(() => readFixture('inputs/dot-slash.zip', { name: 'other' })).toThrow(
      'no other in the zip, which holds h.hex',
    );
    expect(notesOf(readFixture('inputs/backslash.zip', { name: 'h.hex' }))).toEqual([
      'passed over the rest of the zip: games/j.hex',
    ]);
  });
});

it.each([0, 1000, 0xffffffff])('reads a recording whose header gives its length as %i', (length) => {
  const file = Buffer.from(fixture('inputs/size-zero.wav'));
  file.writeUInt32LE(length, 40);
  expect(readContent(file).content.files).toMatchObject([{ name: 'STAR  .A', address: 0x400, bytes: { length: 6 } }]);
});

describe('paper tape', () => {
  it('is read, even with the padding that a punch leaves', () => {
    expect(memoryOf(readFixture('inputs/star.ptp'))).toEqual(STAR);
    const punched = `${fixture('inputs/star.ptp').toString().replaceAll('\n', '\r\n\0\0\0\0\0\0')}\x13`;
    expect(memoryOf(readText(punched))).toEqual(STAR);
  });

  it.each([
    [';060400A92A200EF8000204\n;0000010001', 'f:1: bad checksum'],
    [';060400A92A200EF8000203\n;0000020002', 'f:2: the file should have 2 data records'],
    [';060400A92A200EF8000203', 'add the line ;0000010001'],
  ])('%j is refused', (text, message) => {
    expect(() => readText(text)).toThrow(message);
  });
});

it('doubts that raw bytes of the right length are a dump', () => {
  expect(warningsOf(readContent(new Uint8Array(8263).fill(1, 0, 100)))).toEqual([
    expect.stringContaining('may not be one (PC=0000 P=00)'),
  ]);
});

it.each([
  ['large-value.lbl', { main: 0x400 }, ['line 1: CLOCK is left out, since its value is no address']],
  ['with-break.lbl', { main: 0x400 }, ['line 2: "break 0400" is a VICE command, and is not carried out']],
  ['decimal.sym', { main: 0x400, rows: 16 }, []],
])('reads the symbols in %s', (name, symbols, warnings) => {
  const notices = new Notices();
  expect(Object.fromEntries(readSymbols(fixture(`inputs/${name}`).toString(), notices))).toEqual(symbols);
  expect(warningsOf({ notices: notices.list() })).toEqual(warnings);
});

it.each(['--- Symbol List\nrows      0010      (R )\n--- End', 'rows, 0x0010, 0, 0x0000', 'rows equ 10h'])(
  'reads the symbol in %j',
  (text) => {
    expect([...readSymbols(text)]).toEqual([['rows', 16]]);
  },
);

it('reads text with millions of blank lines or spaces, and has a limit for other lines', () => {
  const [blank, spaces] = ['\n'.repeat(5_000_000), ' '.repeat(5_000_000)];
  expect(memoryOf(readText(`0400 A9 2A 20${blank}0403 0E F8 00${spaces}; star`))).toEqual(STAR);
  expect(() => readText('x\n'.repeat(500_001))).toThrow('over 500000 lines, which is the limit');
});

describe('an edited snapshot', () => {
  it.each([
    ['model', 'config.model'],
    ['cycles', 'parts.cpu.cycles'],
  ])('edited-%s.snap is refused', (name, field) => {
    expect(() => readFixture(`inputs/edited-${name}.snap`)).toThrow(`damaged: machine.${field} is missing or has`);
  });

  const pathsIn = (value) =>
    typeof value === 'object' && value !== null
      ? [
          [],
          ...Object.keys(value)
            .slice(0, 16)
            .flatMap((key) => pathsIn(value[key]).map((path) => [key, ...path])),
        ]
      : [[]];

  it.each(['micron', 'bare', 'mcs80'])('of the %s is refused or runs, whichever field is changed', (model) => {
    const emulator = new Emulator({ model });
    emulator.type('<WAIT 1s>');
    const text = Buffer.from(writeContent(emulator.snapshot(), 'a.snap')).toString();
    const values = [
      undefined,
      null,
      'x',
      'constructor',
      true,
      [],
      {},
      -1,
      0,
      0.5,
      1,
      255,
      256,
      1e5,
      1e12,
      2 ** 53 - 1,
      1e300,
    ];
    const paths = pathsIn(JSON.parse(text).machine).slice(1);
    const property = fc.property(fc.constantFrom(...paths), fc.constantFrom(...values), (path, value) => {
      const envelope = JSON.parse(text);
      path.slice(0, -1).reduce((part, key) => part[key], envelope.machine)[path.at(-1)] = value;
      envelope.crc32 = crc32(JSON.stringify(envelope.machine));
      try {
        const resumed = new Emulator({ snapshot: readText(JSON.stringify(envelope)).content, timeout: 0.2 });
        expect(resumed.type('1<WAIT 10ms>')).toMatch(/^(end|timeout|jam|halt)$/);
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    });
    fc.assert(property, { seed: 65, numRuns: Number(process.env.MUTATIONS ?? 200) });
  });
});

it('gives the library the warnings that the command shows', () => {
  const emulator = new Emulator().load(Buffer.from('0400 A9 2A\nG500')).load(readText('01FD 00'));
  expect([emulator.read(0x400, 2), warningsOf(emulator)]).toEqual([
    [0xa9, 0x2a],
    ['line 2: it starts at 0500, where it loads nothing', expect.stringContaining("loads over the monitor's stack")],
  ]);
});
