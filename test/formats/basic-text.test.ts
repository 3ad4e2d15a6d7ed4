import fc from 'fast-check';
import { expect, it } from 'vitest';
import { linkLines } from '../../src/formats/basic/memory.js';
import { KEYWORDS } from '../../src/formats/basic/tokens.js';
import { Emulator, writeContent } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { memoryOf, notesOf, readFixture, readText, warningsOf } from '../support/files.js';
import { roms } from '../support/roms.js';

const textOf = ({ content }) => Buffer.from(writeContent(content, 'a.bas')).toString();

it.each([
  ['title-3d', '10 PRINT "A"\n', [':1: "3D MAZE" is taken for a title, and not for line 3']],
  ['same-number', '10 PRINT "ONE"\n20 PRINT "THREE"\n', [':3: line 20 replaces the one on line 2 of the file']],
  ['spaced-number', '240 PRINT 7\n', []],
])('reads %s.bas', (name, text, warnings) => {
  const loaded = readFixture(`inputs/${name}.bas`);
  expect([textOf(loaded), warningsOf(loaded)]).toEqual([text, warnings.map((end) => `inputs/${name}.bas${end}`)]);
});

it('keeps a bell in a string', () => {
  expect(memoryOf(readFixture('inputs/bell.bas'))[0]).toContain('44 49 4E 47 07 22');
});

it.each([
  ['wrapped-data', 3],
  ['first-line-typo', 1],
])('refuses %s.bas at line %i', (name, line) => {
  expect(() => readFixture(`inputs/${name}.bas`)).toThrow(`:${line}: this line has no number`);
});

it.each(['10 A=1\nB=2\nC=3\nD=4\n', 'A=1\nPRINT A\nFOR I=1 TO 3\nNEXT I\n'])(
  'says that %j is BASIC without numbers',
  (text) => {
    expect(() => readText(text)).toThrow(/^f:\d: this line has no number, which BASIC needs[^\n]*$/);
  },
);

it.each([
  ['20 END\n10 STOP', 'f:2: line 10 is out of order, and is put in its place'],
  ['10 END\n20 STOP\n10', 'f:3: a number alone deletes line 10'],
  ['10 DATA 1,\n208', 'f:2: a number alone deletes line 208, though there is none'],
  ['10 IF A=1\n20 THEN 10', 'f:2: line 20 does not begin with a statement'],
  ['10 PRINT "A" 20 PRINT "B"', 'f:1: another line seems to be joined to this one'],
  ['100 FOR I=1 TO\n150:NEXT', 'f:1: the line seems to be cut short'],
  ['10 END\nNEW\n20 END', 'f:2: NEW is not carried out, so the lines before it stay'],
  ['10 PRINT "A@B"', 'f:1: the "@" is loaded, though typing it would cancel the line'],
  [`10 REM ${'X'.repeat(80)}`, 'f:1: the line is loaded whole, though only 79 characters could be typed or edited'],
])('warns of %j', (text, message) => {
  expect(warningsOf(readText(text))).toEqual([message]);
});

it('keeps spaces at the end of a line, unless every line has them', () => {
  expect(textOf(readText('10 DATA A \n20 END\n'))).toBe('10 DATA A{$20}\n20 END\n');
  const padded = readText('10 DATA A \n20 PRINT "B \n');
  expect([textOf(padded), notesOf(padded)]).toEqual([
    '10 DATA A\n20 PRINT "B{$20}\n',
    ['passed over the spaces at the end of every line'],
  ]);
});

it('writes any program as text that loads back to the same bytes', () => {
  const byte = fc.oneof(
    fc.integer({ min: 1, max: 255 }),
    fc.constantFrom(...Buffer.from('"?: 0O{$41}TOGO'), 0x83, 0x88, 0x8e, 0xc5),
  );
  const lines = fc.array(fc.record({ number: fc.nat(0xffff), tokens: fc.array(byte, { maxLength: 30 }) }), {
    minLength: 1,
  });
  const property = fc.property(lines, fc.boolean(), (some, inOrder) => {
    const content = linkLines(inOrder ? some.toSorted((first, second) => first.number - second.number) : some);
    expect(readText(textOf({ content })).content).toEqual(content);
  });
  fc.assert(property, { seed: 65, numRuns: Number(process.env.MUTATIONS ?? 500) });
});

it.for(['built-in BASIC', 'BASIC'])('loads to what %s makes of the same text when it is typed', (basic, context) => {
  const emulator = new Emulator({ roms: roms(context, 'built-in', basic), model: 'tanex' });
  emulator.type('BAS\n\n\n');
  const piece = fc.constantFrom(...KEYWORDS, ...'"?:; ,1Aat$%(', 'go to', 'rem', 'Data');
  const line = fc.tuple(fc.constantFrom('10', '1 0 ', ' 010  '), fc.array(piece, { maxLength: 9 }));
  const property = fc.property(line, ([number, pieces]) => {
    const text = `${number}X=${pieces.join('')}`;
    emulator.type(`${text.replaceAll('<', '<LT>')}\n`);
    const { bytes } = readText(text).content;
    expect(emulator.read(0x401, bytes.length)).toEqual([...bytes]);
  });
  fc.assert(property, { seed: 65, numRuns: 300 });
});

it('comes out of a tape, a dump, a snapshot and memory', () => {
  const text = '10 PRINT "Hello":GOTO 10\n';
  const space = workspace({ 'a.bas': text });
  const { stderr } = space.shell(
    `microtan convert a.bas a.wav; microtan convert a.bas a.hex; microtan convert a.wav tape.bas
     microtan --load a.hex --save a.m65 --save a.snap --save memory.bas; microtan convert a.snap snap.bas
     microtan convert a.m65 dump.bas`,
  );
  expect(['tape', 'memory', 'snap', 'dump'].map((name) => space.read(`${name}.bas`))).toEqual(new Array(4).fill(text));
  expect(stderr).toMatch(/^microtan: dump.bas: this format keeps only the dump's BASIC program[^\n]*\n$/);
});

it('replaces no file when there is no program', () => {
  const space = workspace({ 'a.bas': 'old' });
  expect(space.run('--save a.bas')).toMatchObject({
    status: 2,
    stderr: 'microtan: a.bas: there is no BASIC program at 0401\n',
  });
  expect(space.read('a.bas')).toBe('old');
});
