import fc from 'fast-check';
import { expect, it } from 'vitest';
import { excerptLines } from '../../src/common/error-report.js';
import { assemble, UserError } from '../../src/index.js';
import { assembled, errors, warnings } from '../support/assembly.js';

function failure(source) {
  try {
    assembled(source);
  } catch (error) {
    return error;
  }
}

it.each([
  ['lad #1', 'did you mean "lda"?'],
  ['lda #ff', 'for hex, write $ff'],
  ['lda #0A', 'for hex, write $0A'],
  ['jsr OPCHR', 'add .include "microtan.inc"'],
  ['counter: lda conter', 'did you mean "counter"?'],
  ['Loop: nop / LOOP: jmp loop', 'did you mean "Loop" or "LOOP"?'],
  ['.proc p / loop: .endproc / jmp loop', 'did you mean "p::loop"?'],
  ['one: @x: nop / two: bne @x', 'the one after "one"'],
  ['.res size / size = 3', 'must be defined further up'],
  ['.bytes 1', 'did you mean ".byte"?'],
  ['.feature c_coments', 'did you mean "c_comments"?'],
  ['phx', '65C02'],
  ['lda (5)', '65C02'],
  ['mvi a,1', '--machine mcs80'],
  ['lda #1 load one', 'a comment starts with ";"'],
  ['rts return', 'a comment starts with ";"'],
  ['lda 5,z', 'expected X or Y'],
  ['msg: lda #msg', '#<msg is its low byte'],
  ['msg: lda (msg),y', 'a pointer must be in page zero'],
  ['.import foo / jsr foo', 'ld65'],
  ['.global foo / bar = foo+1 / jsr bar', 'ld65'],
  ['.proc p / nop', '.proc has no .endproc'],
  ['.proc p / .endscope', 'the .proc at line 1 needs .endproc'],
  ['.zeropage / .res 300', 'does not fit in page zero'],
  ['.macro m / lad #1 / .endmacro / m', 'a.s:4: "lad" is not a 6502 instruction or a macro (written at a.s:2)'],
  ['.define X1 X1+1 / .byte X1', 'is replaced without end'],
  ['.p816 / rep #$30 / xce', 'the CPU "65816" is not supported'],
  ['.loop lda msg,x / bne + / msg !text "hi"', 'source for ACME'],
  [' processor 6502 /  seg code / .loop nop', 'source for DASM'],
])('%s gets one error, which says: %s', (source, advice) => {
  expect(errors(source)).toEqual([expect.stringContaining(advice)]);
});

it.each([
  'n = nowhere+1 / lda n / lda n',
  'n = $1O / lda n / .res n',
  'LOOP LAD #1 /  BNE LOOP',
  'loop: lda "unclosed / bne loop',
  '.include "missing.inc" / jsr print / say 1',
  '.if nowhere / n = 1 / .endif / lda n',
  'jmp later / .macro m / later: rts',
  '.proc p / .endproc / .proc p / .endproc',
])('%s gets no follow-on errors', (source) => {
  expect(errors(source)).toHaveLength(1);
});

it('points at the fault', () => {
  const shown = (source) => excerptLines(failure(source).excerpt);
  expect(shown('loop:\tlda  table+sise,x ; fetch / table:')).toEqual([
    '    loop: lda table+sise,x ; fetch',
    '                    ^',
  ]);
  expect(shown('lda #')).toEqual(['    lda #', '         ^']);
  const [line, caret] = shown(`.byte ${'1, '.repeat(100)}oops`);
  expect(line.slice(caret.indexOf('^'))).toBe('oops');
  expect(line.length).toBeLessThan(80);
});

it('folds repeats, and gives the count last', () => {
  const same = failure('lad #1\n'.repeat(250));
  expect(same.errors).toHaveLength(250);
  expect(same.message.split('\n')).toEqual([
    expect.stringMatching(/^a.s:1: "lad".*\(also on lines 2, 3, 4, 5 and 245 more\)$/),
    '250 errors',
  ]);
  const alike = failure(
    `${Array.from({ length: 250 }, (_, index) => `jmp n${index}x\n`).join('')}sta #1`,
  ).message.split('\n');
  expect(alike.slice(8)).toEqual([expect.stringContaining('STA does not'), '251 errors, of which 242 are not shown']);
});

it('warns of an indirect jump through the end of a page', () => {
  expect(warnings('jmp (p) / p = $04FF')).toEqual([
    'a.s:1: the 6502 takes the high byte of this jump from 0400, not 0500',
  ]);
  expect(warnings('jmp ($04FE)')).toEqual([]);
});

it('gives any jumble of words bytes or an error for the user', () => {
  const words = `lda rts lad n m @l start END ORG EQU DB define IF ELSE .if .else .endif .ifdef .macro .endmacro .repeat
    .endrep .define .undef .proc .endproc .scope .struct .endstruct .enum .endenum .union .tag .res .align .org .reloc .set
    .segment .zeropage .bss .popseg .byte .word .left .mid .ident .concat .string .sprintf .sizeof .match .const .local .end
    .export .import .hex .incbin .charmap .exitmacro : :: :+ = * # ( ) { } , , + < & % $ \\ /* ' "s" "%d" 0 2 300 x a`.split(
    /\s+/,
  );
  const line = fc.array(fc.constantFrom(...words), { maxLength: 5 }).map((parts) => parts.join(' '));
  const property = fc.property(fc.array(line, { maxLength: 6 }), (lines) => {
    try {
      expect(assemble(lines.join('\n')).start).toBeGreaterThanOrEqual(0);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  });
  fc.assert(property, { seed: 65, numRuns: Number(process.env.MUTATIONS ?? 1000) });
});
