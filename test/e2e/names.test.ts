// Names on the command line: from a source, from -D and -I, and from ld65's debug file.
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { needsCc65 } from '../support/cc65.js';
import { workspace } from '../support/command.js';

const PROGRAM = 'start: brk\nother: inc table\nbrk\ntable: .byte 1, 2, 3\nlast: .byte 4\nadd: .byte 5\n';
const SUM = 'start: ldx #5\nlda #0\nloop: clc\nadc #3\ndex\nbne loop\nbrk\n';

it('takes names for --go, --dump, --save and convert, but a hex number first', () => {
  const space = workspace({ 'a.s': PROGRAM });
  const { stdout } = space.run('a.s --go other --dump table-last --dump table+1 --dump add --save t.bin@table-table+2');
  expect(stdout).toMatch(/G401\n.*\n0405 02 02 03 04\n0406 02\n0ADD 00\n$/);
  expect(space.read('t.bin')).toBe('\x02\x02\x03');
  space.run('convert a.s c.bin@table-last');
  expect(space.read('c.bin')).toBe('\x01\x02\x03\x04');
});

it.each([
  ['--go nowhere', '--go nowhere: "nowhere" is not an address or a known name'],
  ['--dump table-nowhere', '"nowhere" is not an address or a known name'],
  ['--dump last-table', 'ends before it starts'],
  ['--save t.bin@nowhere', 't.bin: "nowhere" is not'],
  ['--go table+FFFF', 'is not an address'],
  ['-D 1=2', 'Give NAME or NAME=VALUE'],
])('refuses %s before it runs', (options, message) => {
  expect(workspace({ 'a.s': PROGRAM }).run(`a.s ${options}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

it('stops at the first instruction with --debug from a pipe', () => {
  const { stdout, status } = workspace({ 'sum.s': SUM }).run(['sum.s', '--debug', '--keys', '<DEBUG s><DEBUG s>']);
  expect([status, stdout.match(/PC=\w+/g)]).toEqual([0, ['PC=0400', 'PC=0402', 'PC=0404']]);
});

it('restarts where --go started', () => {
  const { stdout } = workspace({ 'a.s': PROGRAM }).run(['--load', 'a.s', '--go', 'other', '--keys', '<DEBUG restart>']);
  expect(stdout).toMatch(/PC=0401.*\n.*other: inc table\n$/);
});

it('looks for includes beside the source, and then in each -I folder in turn', () => {
  const space = workspace({
    'src/a.s': '.include "near.inc"\n.include "far.inc"\n.byte NEAR, FAR\n',
    'src/near.inc': 'NEAR = 1\n',
    'one/near.inc': 'NEAR = 2\n',
    'one/far.inc': 'FAR = 3\n',
    'two/far.inc': 'FAR = 4\n',
  });
  for (const command of ['asm src/a.s -o a.bin', 'convert src/a.s a.bin', '--load src/a.s --save a.bin@400-401']) {
    space.write('a.bin', '');
    space.run(`${command} -I one --include-dir two`);
    expect(space.read('a.bin'), command).toBe('\x01\x03');
  }
  expect(space.run('info src/a.s -I two').stdout).toContain('0400-0401');
  expect(space.run('asm src/a.s -I one --listing one/far.inc').status).toBe(2);
});

it('gives -D to the assembler, and finds an .incbin as it does an include, in a zip too', () => {
  const source = '.byte N\n.incbin "data.bin"\n';
  const space = workspace({
    'a.s': source,
    'art/data.bin': 'XY',
    'a.zip': zipSync({ 'a.s': Buffer.from(source), 'data.bin': Buffer.from('XY') }),
  });
  for (const command of ['asm a.s -I art -o a.bin', 'convert a.zip a.bin', '--load a.s -I art --save a.bin@400-402']) {
    space.write('a.bin', '');
    space.run(`${command} -D N=65`);
    expect(space.read('a.bin'), command).toBe('AXY');
  }
  expect(space.run('info a.s -I art -DN').stdout).toContain('0400-0402');
  expect(space.run('asm a.s -I art -DN -o art/data.bin').status).toBe(2);
});

it('steps into a .proc, and takes its names with or without their scope', () => {
  const space = workspace({
    'a.s': 'start: jsr wait\nbrk\n.proc wait\nldx #2\nagain: dex\nbne again\nrts\n.endproc\n',
  });
  const keys = '<DEBUG bt><DEBUG asm 407 bne wait::again>';
  expect(space.run(['a.s', '--break', 'again', '--keys', keys, '--dump', 'wait::again']).stdout).toMatch(
    /#0 0406 \(wait::again\) .*\n#1 0400 \(start\) .*\n0407 {2}D0 FD +BNE wait::again\n0406 CA\n$/,
  );
});

it('disassembles with names, to source that assembles back', () => {
  const space = workspace({
    'a.s': 'lda $80\nlda a:$80\nsta $1234\njmp $040B\nnop\nbne $040B\ninc $0401\n',
    'a.sym': 'al 80 .x\nal 1234 .lda\nal 40B .game::long_loop\nal 401 .patch\nal 400 .main\nal 2000 .unused\n',
  });
  space.shell('microtan asm a.s -o a.bin; microtan disasm a.bin@400 --symbols a.sym -o b.s; microtan asm b.s -o b.bin');
  expect(space.read('b.s')).toMatch(
    /^x_ = \$0080\npatch = \$0401\nlda_ = \$1234\n.*\nmain: +LDA x_ [\s\S]*BNE game_long_loop/,
  );
  expect(space.read('b.bin')).toBe(space.read('a.bin'));
});

describe("ld65's debug file", () => {
  const FILES = {
    'src/main.s': `.import more
.macro put letter
lda #letter
jsr $F80E
.endmacro
.proc start
ldx #2
loop: put 'A'
@count: dex
bne loop
jsr more
brk
.endproc
private: nop
`,
    'src/more.s': '.export more\nmore: nop\nprivate: rts\n',
    'src/fixed.s': '.org $400\n.include "part.s"\nnop\n.org * + 0\n\nlater:\nbrk\n',
    'src/part.s': 'lda #1\nldx #2\n',
  };
  function built(context, sources = 'src/main.s src/more.s') {
    needsCc65(context);
    const space = workspace({ ...FILES, 'build/.keep': '' });
    const link = '-t none --start-addr 0x400 -Wl --dbgfile,build/a.dbg -o build/a.bin';
    expect(
      space.shell(`cl65 -g ${sources.includes('fixed') ? link.replace('0x400', '0x1000') : link} ${sources}`).stderr,
    ).toBe('');
    const debug = (...commands) =>
      space.run([
        'build/a.bin@400',
        '--symbols',
        'build/a.dbg',
        '--debug',
        '--keys',
        commands.map((each) => `<DEBUG ${each}>`).join(''),
      ]);
    return { space, debug };
  }

  it('gives scoped names and source lines', (context) => {
    const { stdout, stderr } = built(context).debug(
      'break start::loop@count',
      'c',
      'del',
      'until more.s:3',
      'bt',
      'p loop',
    );
    expect(stderr).toBe('');
    expect(stdout).toMatch(
      /DEX +; main.s:9 @count: dex[\s\S]*#0 0410 \(more::private\) +more.s:3 .*\n#1 040A .* main.s:11 jsr more\n\$402 =/,
    );
  });

  it('does not choose between two private names', (context) => {
    expect(built(context).debug('break private').stderr).toContain('could be any of main::private, more::private');
  });

  it('follows .org, which the linker does not', (context) => {
    const { stdout } = built(context, 'src/fixed.s').debug('s', 's', 's');
    expect(stdout.match(/\w+\.s:\d+/g)).toEqual(['part.s:1', 'part.s:2', 'fixed.s:3', 'fixed.s:7']);
  });

  it('finds the sources from another folder, and says when one has changed or gone', (context) => {
    const { space } = built(context);
    space.shell('echo >> src/main.s; rm src/more.s');
    const { stderr, stdout } = space.shell(
      'cd .bin; microtan ../build/a.bin@400 --symbols ../build/a.dbg --break more.s:2',
    );
    expect(stderr).toMatch(/src\/main.s has changed since.*\n.*src\/more.s was not found/);
    expect(stdout).toMatch(/NOP +; more.s:2\n/);
  });

  it('is read by info and disasm', (context) => {
    const { space } = built(context);
    expect(space.run('info build/a.dbg').stdout).toMatch(/ld65's debug file.*\nneeds: +--symbols/);
    expect(space.run('disasm build/a.bin@400 --symbols build/a.dbg').stdout).toContain('JSR more');
  });

  it.for([
    ['cut off', (text) => text.slice(0, text.indexOf('\nsym')), /a\.dbg:2: the debug file is damaged or cut off/],
    ['of a later version', (text) => text.replace('major=2', 'major=3'), /only version 2/],
    ['missing a number', (text) => text.replace(/val=0x\w+/, 'val=zz'), /a\.dbg:\d+: .*its val is not a number/],
    ['circular', (text) => text.replace('parent=0', 'parent=1'), /inside itself/],
  ])('is refused when it is %s', ([, spoil, message], context) => {
    const { space, debug } = built(context);
    space.write('build/a.dbg', spoil(space.read('build/a.dbg')));
    expect(debug()).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});
