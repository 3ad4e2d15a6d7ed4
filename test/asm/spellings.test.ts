import { describe, expect, it } from 'vitest';
import { readContent } from '../../src/index.js';
import { assembled, bytes, errors, placed, warnings } from '../support/assembly.js';

it.each([
  ['start ldx #5 / again dex /  bne again', 'A2 05 CA D0 FD'],
  ['  START LDX #5 /   AGAIN DEX /   BNE AGAIN', 'A2 05 CA D0 FD'],
  ['LOOP /  BNE LOOP / FINISHED /  BRK', 'D0 FE 00'],
  ['N EQU 1 / M: EQU 2 / K .equ 3 / .equ J, 4 / define I 5 /  DB N,M,K,J,I', '01 02 03 04 05'],
  [
    ' DFB 1 /  DCB 2 /  DEFB 3 /  FCB 4 / .db 5 /  DC.B 6 /  DW 7 /  FDB 8 /  DS 1 /  RMB 1',
    '01 02 03 04 05 06 07 00 08 00 00 00',
  ],
  ['.text "A", 0 / .ascii "B" / .fill 2, 7 /  ASC \'it\'\'s\' /  HEX 01AB,0C', '41 00 42 07 07 69 74 27 73 01 AB 0C'],
  ['lda #"A" / lda #\'A / cmp #\'  ; space / lda #&41 / jsr &FE75 / LDA#0', 'A9 41 A9 41 C9 20 A9 41 20 75 FE A9 00'],
  [".byte 7 % 4, 17 %10, 1010B, 6&3, 'A,'B", '03 07 0A 02 41 42'],
  ["* it's a comment / ***** / *===== / // so is this / lda #5  * the count / rts  * done / nop // too", 'A9 05 60 EA'],
  ['n = 2 / lda #5  * n / jmp  *', 'A9 0A 4C 02 04'],
  ['/* one / two */ nop', 'EA'],
  ['.if 0 / .elif 1 / nop / .endif /  IF 0 /  junk /  ELSE /  RTS /  ENDIF', 'EA 60'],
  [' LDA DATA /  DW END / DATA DB 1 / END RTS', 'AD 05 04 06 04 01 60'],
  [' JMP END / END /  BRK', '4C 03 04 00'],
  ['TEXT ASC "H" / WORD DW TEXT', '48 00 04'],
  ['.equ TEXT, 1 / define end 2 /  TITLE DB TEXT, end / OPT RTS', '01 02 60'],
  ['SAX EQU 5 / ISC LDA SAX /  JMP ISC', 'A5 05 4C 00 04'],
  ['Loop: dex / bne LOOP / ZP = 5 / lda zp / .res Zp-4', 'CA D0 FD A5 05 00'],
  ['.macro Twice / nop / nop / .endmacro /  TWICE', 'EA EA'],
])('%s', (source, expected) => {
  expect(bytes(source)).toBe(expected);
});

it.each([
  ['Foo = $10 / lda foo / foo: rts', 'AD 03 04 60'],
  ['db = 1 / define = 2 / equ = 3 / end: lda db / lda define / lda equ+1', 'A5 01 A5 02 A5 04'],
  ['sec = 5 / lda sec / DB sec', 'A5 05 05'],
  ['*=-1+$501 / l:: equ: nop / .ifdef l and a remark / .word equ / .endif', 'EA 00 05'],
  ['.macro org n / .byte n / .endmacro / org 5', '05'],
  ['.macro else / .endmacro / .if 0 / else / brk / .endif / nop', 'EA'],
])("keeps ca65's meaning of %s", (source, expected) => {
  expect(bytes(source)).toBe(expected);
});

it('gives a label on ORG the new address, and one on *= the old', () => {
  expect(assembled('START ORG $500 /  NOP').start).toBe(0x500);
  expect(placed(' *=$80 / VAR *=*+1 / TWO *=*+1 /  *=$400 /  LDA TWO')).toBe('0400: A5 81');
});

describe('a mistyped instruction is never a label', () => {
  it.each([
    ['rst', 'rts'],
    [' lda #1 /  rst', 'rts'],
    ['START LDA #1 / RST', 'RTS'],
    ['dexx / dexx', 'dex'],
    ['lad count / count: brk', 'lda'],
    ['lst $10', 'lsr'],
    ['lad sec / sec: brk', 'lda'],
    ['jpm end / end: brk', 'jmp'],
    ['LOOP LAD #1 /  BNE LOOP', 'LDA'],
    ['LOOP DEXX /  BNE LOOP', 'DEX'],
  ])('%s', (source, meant) => {
    expect(new Set(errors(source).map((message) => message.replace(/.*; /, '')))).toEqual(
      new Set([`did you mean "${meant}"?`]),
    );
  });

  it.each(['nop / return', 'nop / asc $10', ' nop /  finish', ' nop / ret', ' nop / phx'])('%s', (source) => {
    expect(errors(source)).toEqual([expect.stringMatching(/^a.s:2: .* instruction/)]);
  });
});

describe("where assemblers differ, ca65's meaning is taken, with a warning", () => {
  it.each([
    ['N EQU 1+2*3 / .byte N', '07', '$09 to assemblers that work from left to right'],
    ['.equ N, 1<<2+1 / .byte N', '05', "$08 to assemblers that use C's order"],
    ['N EQU $1200 / .byte >N+1', '13', '$12 to assemblers that take the byte of all'],
    ['.text "\\n"', '5C 6E', '\\n is two characters'],
    ['define n 1 / lda $0010', 'A5 10', 'gets the short form'],
    ['lda n / .equ n, 1', 'AD 01 00', 'gets the long form'],
    [' DW 0400', '90 01', 'taken as decimal'],
    ['.equ Fast, 1 / .equ FAST2, 1 / .ifdef fast2 / brk / .endif / nop', 'EA', 'counts as not defined'],
    ['lda #10//2', 'A9 0A', '// starts a comment'],
    [' NOP /  END /  NOP', 'EA', 'the lines after END'],
  ])('%s', (source, expected, warning) => {
    expect([bytes(source), warnings(source)]).toEqual([expected, [expect.stringContaining(warning)]]);
  });

  it('but not in source that is plainly for ca65', () => {
    expect(warnings('.byte 1+2*3, 1<<2+1, >$1200+1, "\\n" / lda $0010 / lda n / n = 1')).toEqual([]);
  });
});

it.each(['START LDX #0\n', 'N EQU $10\n ORG $400\nM DB 1\n', '* TITLE\nMSG DFB 72,73\n', 'define n 5\ndcb $01\n'])(
  'recognises %j as source',
  (text) => {
    expect(readContent(Buffer.from(text)).format).toBe('assembly source');
  },
);
