import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { assemble, Emulator } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { MONITORS, roms } from '../support/roms.js';

const input = (name) => readFileSync(`fixtures/inputs/code/${name}.s`, 'utf8');
const OVERWRITTEN = "the monitor's variables were overwritten";

describe.each([...MONITORS, 'TANBUG V1'])('on the %s monitor', (monitor) => {
  function explanations(source, context, keys = '') {
    const emulator = new Emulator({ roms: roms(context, monitor), model: 'tanex', timeout: 2 });
    emulator.load(assemble(source.replaceAll(' / ', '\n '))).type(`G400\n${keys}`);
    return emulator.notices.map(({ message }) => message);
  }

  it.for([
    [input('rts'), 'the RTS at 0405 had nowhere to return to; end the program with BRK'],
    ['start: jsr sub / brk / sub: pla / rts', 'the RTS at 0405 (sub+1) had nowhere to return to'],
    ['jsr $FDFA / rts', 'had nowhere to return to', '<WAIT 5s>K'],
    [' lda #1 / tax', 'ran off its end, into empty memory at 0403'],
    [' jmp $1000', 'jumped into empty memory at 1000'],
    [' jmp $4000', 'ran into 4000, where the tanex machine has no memory'],
    [input('clears-page-zero'), OVERWRITTEN],
    [' lda #$77 / sta $05 / brk', 'its interrupt link at 0004'],
    [' lda #0 / sta $04 / loop: jmp loop', 'its interrupt link at 0004', '<WAIT 1s>K<WAIT 1s>'],
    [' lda #$12 / sta $0B / lda #65 / jsr $FE75 / brk', "the cursor's address at 000A"],
  ])('explains %j once', ([source, explanation, keys], context) => {
    expect(explanations(source, context, keys)).toEqual([expect.stringContaining(explanation)]);
  });

  it.for([
    ['ends with BRK', ' lda #12 / jsr $FE75 / lda #13 / jsr $FE75 / brk'],
    ['jumps by RTS', ' lda #>(on-1) / pha / lda #<(on-1) / pha / rts / on: brk'],
    ['uses the stack round its end', ' ldx #0 / txs / jsr sub / ldx #$FF / txs / brk / sub: rts'],
    ['has a handler of its own', ' lda #<irq / sta $05 / lda #>irq / sta $06 / brk / nop / irq: jmp irq'],
    [
      'takes all of page zero with interrupts off',
      ' sei / ldx #0 / txa / clear: sta 0,x / inx / bne clear / loop: jmp loop',
    ],
    ['makes code that ends with BRK', ' lda #$EA / sta $1000 / jmp $1000'],
  ])('says nothing of a program that %s', ([, source], context) => {
    expect(explanations(source, context)).toEqual([]);
  });
});

it('explains on standard error, in one line', () => {
  expect(workspace({ 'rts.s': input('rts') }).run('rts.s --timeout 1s').stderr).toMatch(
    /^microtan: the RTS at 0405 had nowhere to return to; end the program with BRK.*\n$/,
  );
});
