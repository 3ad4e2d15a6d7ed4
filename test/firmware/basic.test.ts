// The built-in BASIC against the recorded cases, and the things that it does differently on purpose.
import { describe, expect, it } from 'vitest';
import { Emulator } from '../../src/index.js';
import { answerTo, asKeys, basicMachines } from '../support/basic.js';
import { checkCase, readCases, seededRandom, shown } from '../support/machines.js';
import { MONITORS, roms } from '../support/roms.js';

const CASES = [...readCases('basic/basic-cases'), ...readCases('basic/basic-corners')];
const newMachine = basicMachines(undefined);

describe.each(MONITORS)('on the %s monitor', (monitor) => {
  it.for(CASES.filter(({ approx }) => !approx))('$name', (recorded, context) =>
    checkCase(recorded, roms(context, monitor, 'built-in BASIC', 'built-in XBUG'), 'OK'),
  );
});

it.for(CASES.filter(({ approx }) => approx))('$name, on the original', (recorded, context) =>
  checkCase(recorded, roms(context, 'built-in', 'BASIC'), 'OK'),
);

it.each([
  ['?7^2=49;SQR(9)=3;LOG(1)', '-1 -1  0'],
  ['?INT(.7*10);INT(1.15*100)', ' 7  115'],
  ['A=1/3:?A-1/3', ' 0'],
  ['?1E38*1.7;2^-128', ' 1.7E+38  2.93873588E-39'],
  ['?ATN(1)*4;1^1E30', ' 3.14159265  1'],
  ['?"A"="A"=-1', '-1'],
  ['?5+"A"="A"', '?TYPE MISMATCH ERROR'],
  ['?"A"+-1', '?TYPE MISMATCH ERROR'],
  ['IF A$ THEN ?"TRUE"', 'OK'],
  ['10 LIST 20:?2\nRUN\nCONT', ' 2'],
])('answers %j with %j', (typed, answer) => {
  const rows = answerTo(newMachine(), `${asKeys(typed)}\n`).filter(Boolean);
  expect(rows[rows.lastIndexOf(typed.split('\n').at(-1)) + 1]).toBe(answer);
});

it('says that it is not the original', () => {
  expect(shown(newMachine())).toContain('MICROTAN BUILT-IN BASIC');
});

it('waits for a key in the editor, so that a script needs no pauses', () => {
  expect(answerTo(newMachine(), '10 REM\n10<^E><^F><^F><^F>0\nLIST\n').slice(-2)).toEqual([' 100 REM', 'OK']);
});

it('says so when SAVE has no XBUG to call', (context) => {
  const emulator = basicMachines(roms(context, 'built-in', 'built-in BASIC'))();
  expect(answerTo(emulator, 'SAVE\n')).toEqual(['SAVE', '', '?NO XBUG ERROR', 'OK']);
});

it('keeps the program and the width when a search of the tape is stopped by reset', () => {
  const emulator = new Emulator();
  emulator.type('BAS\n\n40\n10 PRINT PEEK(49)\nLOAD\nY\nN\nNONE\n<WAIT 1s><RST>WAR\nRUN\n');
  expect(shown(emulator).slice(-4)).toEqual(['RUN', ' 40', 'OK', '█']);
});

it('spreads RND evenly, alone and in pairs', () => {
  const emulator = newMachine();
  const rows = answerTo(
    emulator,
    'DIM C(15):FOR I=1 TO 8000:K=INT(RND(1)*4)*4+INT(RND(1)*4):C(K)=C(K)+1:NEXT\nFOR K=0 TO 15:?C(K):NEXT\n',
  );
  const counts = rows.slice(-18, -2).map(Number);
  const chiSquared = counts.reduce((sum, count) => sum + (count - 500) ** 2 / 500, 0);
  // An even spread passes 37.7 once in a thousand times.
  expect(chiSquared).toBeLessThan(37.7);
});

it.for([0, 1, 2])('keeps every string whole while memory is collected again and again, with seed %i', (seed) => {
  const { below } = seededRandom(seed);
  const names = [
    'A$',
    'B$',
    'C$',
    ...Array.from({ length: 9 }, (_, index) => `S$(${index % 3},${Math.floor(index / 3)})`),
  ];
  const steps = Array.from({ length: 60 }, (_, step) => {
    const [to, one, other] = [below(12), below(12), below(12)];
    const [left, right, letter] = [below(20), below(9), String.fromCharCode(65 + (step % 26))];
    return [
      [`${names[to]}=${names[one]}`, (all) => all.with(to, all[one])],
      [`${names[to]}="${letter}"`, (all) => all.with(to, letter)],
      [
        `${names[to]}=LEFT$(${names[one]}+"${letter}",${left})+(CHR$(49)+MID$(${names[other]},2,${right}))`,
        (all) => all.with(to, `${(all[one] + letter).slice(0, left)}1${all[other].slice(1, 1 + right)}`),
      ],
    ][Math.min(below(8), 2)];
  });
  const emulator = newMachine();
  const program = [
    'DIM S$(2,2),N(3):FOR I=1 TO 20',
    ...steps.map(([statement]) => statement),
    `NEXT:${names
      .slice(0, 3)
      .map((name) => `?"["${name}`)
      .join(':')}`,
    'FOR J=0 TO 2:FOR I=0 TO 2:?"["S$(I,J):NEXT:NEXT',
  ];
  emulator.type(program.map((line, index) => `${index + 1} ${line}\n`).join(''));
  // Leaves the strings about 400 bytes.
  const rows = answerTo(emulator, 'T=PEEK(156)+256*PEEK(157)+520:POKE 167,T/256:POKE 166,T AND 255\nRUN\n');
  let expected = names.map(() => '');
  for (let round = 0; round < 20; round++) for (const [, apply] of steps) expected = apply(expected);
  expect(rows.slice(-14, -2)).toEqual(expected.map((text) => `[${text}`));
});
