import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { assemble, readContent } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { memoryOf, notesOf, readFixture, readText, warningsOf } from '../support/files.js';

const STAR = '0400 A9 2A 20 0E F8 00';

it.each([
  ['dash', ['0400 A9 2A 20 0E F8 A9 2B 20 0E F8 A9 2C 20 0E F8 00']],
  ['bar', ['0400 A9 41 8D 00 02 00 EA EA 01 02 03 04 05 06 07 08']],
  ['one-digit', ['0400 A9 0C 20 0E F8 A9 2A 20 0E F8 A9 2B 20 0E F8 00']],
  ['continued', [STAR]],
  ['continued-long', ['0400 A9 2A 20 0E F8 A9 2B 20 0E F8 A9 2C 20 0E F8 A9 2D 20 0E F8 A9 2E 20 0E F8 00'], 0x400],
  ['short-address', ['0080 2A', '0400 A5 80 20 0E F8 00']],
  ['run-line', ['0400 2A', '0410 AD 00 04 20 0E F8 00'], 0x410],
  ['long-address', ['0400 A9 41 8D 00 02 00 EA EA 8D 00 EA EA']],
  ['text-column', ['0400 31 30 20 50 54 53']],
  ['year-title', ['0400 A9 00 8D 00 02 00 EA EA']],
  ['call-sign', ['0400 A9 41 00']],
  ['label-like-hex', ['0400 A9 2A 00']],
  ['checksums', ['0400 A9 00 8D 00 02 A2 05 CA D0 FD 00 00 00 00 00 00']],
  ['xxd', ['0400 20 0C F8 A2 00 BD 11 04 F0 06 20 0E F8 E8 D0 F5 00 48 45 4C 4C 4F 20 46 52 4F 4D 20 31 39 37 39 00']],
])('reads listing-%s.txt', (name, memory, start) => {
  const loaded = readFixture(`inputs/listing-${name}.txt`);
  expect([memoryOf(loaded), loaded.content.start, warningsOf(loaded)]).toEqual([memory, start, []]);
});

it.each([
  ['speck', ':1: "." in "2A." is not a hex digit'],
  ['unreadable-byte', ':1: "?" in "??" is not a hex digit'],
  ['cyrillic', ':2: "А" in "А9" is not a hex digit'],
])('refuses listing-%s.txt, and quotes the item', (name, message) => {
  expect(() => readFixture(`inputs/listing-${name}.txt`)).toThrow(message);
});

it.each(readdirSync('fixtures/listings'))('reads what another tool printed: %s', (name) => {
  const { segments, start } = assemble(readFileSync('fixtures/listings/sample.s', 'utf8'));
  const loaded = readFixture(`listings/${name}`);
  expect([loaded.content.segments, loaded.content.start, warningsOf(loaded)]).toEqual([
    segments,
    /\.(lst|s)$/.test(name) ? start : undefined,
    [],
  ]);
});

it.each([
  [
    'line numbers first',
    '0010 0400 A9 2A     LDA #42\n0020                ; NOW\n0030 0402 20 0E F8  JSR OUT\n0040 0405 00  BRK',
  ],
  [
    'line numbers after the bytes',
    '0400: A9 2A     10  LDA #42\n                11  * NOW\n0402: 20 0E F8  12  JSR OUT\n0405: 00        13  BRK',
  ],
  ["VICE's monitor", '>C:0400  a9 2a 20 0e  f8 00   .* ...'],
  ['an Apple II', '*400.405\n0400- A9 2A 20 0E\n0404- F8 00'],
  ['banks', '00:0400 A92A    \t 1: lda #42\n00:0402 200EF8  \t 2: jsr out\n00:0405 00      \t 3: brk'],
  ['marked bytes', '$0400: $A9, $2A, $20, $0E, $F8, $00'],
  ['bytes below bytes', '0400 A9 2A 20  .BYTE 169,42,32,14,248\n     0E F8\n0405 00        BRK'],
  ['a directive like hex', '0400 A9 2A     LDA #42\n0402 20 0E F8  JSR OUT\n0405 00        DB 00'],
  ['16-bit sums', '0400 A9 2A 20 = 00F3\n0403 0E F8 00 = 0106'],
  ['a month', `Feb 1982\n${STAR}`],
  ['a heading', `ADDR 00 01 02 03 04 05\n${STAR}`],
  [
    'constants',
    '0000 F80E    OUT = $F80E\n0000 0400    *=$400\n0400 A92A    LDA #42\n0402 200EF8  JSR OUT\n0405 00      BRK\n0406 0010    BUF DS 16',
  ],
  ['operands as words', '0400 A9 2A     LDA #$2A\n0402 20 F80E   JSR $F80E\n0405 00        BRK'],
  ['operands as pairs', '0400 A9 2A     LDA #$2A\n0402 20 0EF8   JSR $F80E\n0405 00        BRK'],
  ['no gap before line numbers', '0400: A9 2A 10  LDA #42\n0402: 20 0E F8 11  JSR OUT\n0405: 00 12  BRK'],
  ['32-bit words', '000400 0e202aa9 000000f8\n000406'],
  ['no closing address', '0000400 2aa9 0e20 00f8'],
  [
    "64tass's other columns",
    '; 64tass -L\n:0\t;***\n\t.0400\t\ta9 2a\t\tlda #$2a\n\t>0402\t2002\t20 0e f8 00\t\t .byte',
  ],
  ['a date', `2026-12-20\n(C) 1982\n${STAR}`],
])('reads a listing with %s', (_, text) => {
  const loaded = readText(text);
  expect([memoryOf(loaded), warningsOf(loaded).filter((line) => !line.includes('*400.405'))]).toEqual([[STAR], []]);
});

it.each([
  '0400 00     FLAG .BYTE 0\n0401 60     BEGIN RTS\n0402        .END BEGIN',
  '0400 00     EQUB 0\n0401 60     .start RTS',
  '0400: 00 60\n401 R',
])('starts %j at 0401', (text) => {
  const loaded = readText(text);
  expect([loaded.content.start, warningsOf(loaded)]).toEqual([0x401, []]);
});

it('reads addresses that step in decimal', () => {
  expect(memoryOf(readText('00001028: a92a  .*\n00001030: 200e   .\n00001032: f8    .'))).toEqual([
    '0404 A9 2A 20 0E F8',
  ]);
});

it('fills in the rows that a dump tool left out as repeats', () => {
  const loaded = readText('00000400  ea ea ea ea  |....|\n*\n0000040c  60  |`|\n0000040d');
  expect(memoryOf(loaded)).toEqual([`0400${' EA'.repeat(12)} 60`]);
});

it('leaves the blank cells of srec_cat out', () => {
  expect(memoryOf(readText('00000400:    41 42       43  # AB  C'))).toEqual(['0401 41 42', '0405 43']);
});

const ROW = '01 02 03 04 05 06 07 08';
it.each([
  [
    `0400 ${ROW}\n0408 01 02 03 04 05 06 07\n0410 ${ROW}`,
    'f:2: this row has 7 of 8 bytes, so nothing is loaded at 040F-040F',
  ],
  [
    `0400 ${ROW}\n0408 ${ROW}\n0418 ${ROW}`,
    'f:2: a row seems to be missing after this one, so nothing is loaded at 0410-0417',
  ],
  [`0400 ${ROW}\n0A08 ${ROW}\n0410 ${ROW}`, 'f:2: the address 0A08 is out of step; is 0408 meant?'],
  [
    '0400 A9 2A  LDA #42\n0402 A8 00  LDY #0\n0404 60  RTS',
    'f:2: A8 00 is not the LDY instruction that the line names',
  ],
  [
    '00000400: 4142 4344  ABCD\n00000404: 4142 4844  ABCD',
    'f:2: the bytes of this row do not agree with its text column',
  ],
  [
    `0100 ${ROW}\n0408 ${ROW}\n0410 ${ROW}`,
    'f:2: the address 0408 does not follow from the row before, which ends at 0107',
  ],
  [`0400 ${ROW}\n0408 ${ROW}\n0410 ${ROW} 09`, 'f:3: this row has 9 bytes, and the others have 8'],
  [
    `0400 ${ROW}\n0408 ${ROW}\n0410 01 02    04`,
    'f:3: this row has a gap, and the bytes after it are moved up to fill it',
  ],
  ['0400 D0 F8  BNE $0400', 'f:1: D0 F8 is not the BNE instruction that the line names'],
  ['0400 48 45  .BYTE "HEL",0', 'f:1: the source gives 4 bytes and the listing shows 2, so the rest are not loaded'],
  ['0400 0400  .WORD $0400', 'f:1: 04 00 is not the word that the line names, low byte first'],
  ['0400 60 BE SURE TO SAVE', 'f:1: "BE" is loaded as data, though it may begin the remark'],
  [`${STAR}\nTo run, type G402`, 'f:2: this line is not taken for the start; if it is, add a line G0402'],
  [`${STAR}\nG500`, 'f:2: it starts at 0500, where it loads nothing'],
  [`${STAR}\nG400\nG402`, 'f:3: this start address is not used, since 0400 was given first'],
  [`${STAR}\nM0406,00,60`, "f:2: what the monitor's M command shows or stores is not loaded; list it with L"],
  [`{\n${STAR}\n}\n0406 60`, 'f:4: this row is outside the braces, so it is not loaded'],
  [
    '000400  1  41 42 43 44  .byte "ABCDEFGH"\n000408  1  60           rts',
    "f:1: ca65 printed only the first bytes of this line, so the rest are not loaded; load the assembler's own output",
  ],
])('warns of %j', (text, message) => {
  expect(warningsOf(readText(text))).toEqual([message]);
});

it.each([
  [`0400 ${ROW}  24\n0408 ${ROW}  25\n0410 ${ROW}  24`, 'f:2: bad checksum'],
  [`0400 ${ROW}  77\n0408 ${ROW}  13`, 'f:1: the last column, "77" here, is neither a byte of the row nor a checksum'],
  [`0400 ${ROW}\n0408 ${ROW} 09\n0410 ${ROW}\n0418 ${ROW}`, 'line 2 has 1 too many'],
  ['000000r 1  4C rr rr     jmp far', 'f:1: the linker had still to place this code'],
])('refuses %j', (text, message) => {
  expect(() => readText(text)).toThrow(message);
});

it('says what it passed over', () => {
  expect(notesOf(readText('Star\nby me\n; a comment\n0400 A9 2A  LDA #42\n0402 00\n'))).toEqual([
    'passed over source or a remark on line 4',
    'passed over text on lines 1-2',
    'passed over a comment on line 3',
  ]);
});

describe('what we print ourselves', () => {
  const program = assemble(readFileSync('examples/hello.s', 'utf8'), { file: 'hello.s' });
  it.each([
    ['a transcript, with registers', ['--keys', 'L400,5<CR>']],
    ['the screen', ['--keys', 'L400,5<CR>', '--output', 'screen']],
    ['a dump and a profile', ['--dump', '400-420', '--profile']],
    ['JSON', ['--dump', '400-420', '--output', 'json']],
    ["the debugger's answers", ['--keys', '<DEBUG regs><DEBUG io><DEBUG dis start 5><DEBUG mem 400-420>']],
  ])('%s loads again', (_, options) => {
    const loaded = readContent(Buffer.from(workspace().run(['examples/hello.s', ...options]).stdout));
    const [{ address, bytes }, ...others] = loaded.content.segments;
    expect([{ address, bytes: bytes.subarray(0, 33) }, ...others]).toEqual(program.segments);
    expect(warningsOf(loaded)).toEqual([]);
  });

  it.each(['.byte 1\nstart: brk', '.org $500\nnop\nbrk\n.org $400\nbrk', '.if 0\nstart:\n.endif\nnop\nbrk'])(
    'the listing of %j starts as its source does',
    (source) => {
      const space = workspace({ 'x.s': source });
      space.run('asm x.s --listing x.lst');
      expect(space.run('x.lst')).toMatchObject({ stdout: space.run('x.s').stdout, stderr: '' });
    },
  );
});
