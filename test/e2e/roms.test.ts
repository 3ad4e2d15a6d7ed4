import { readdirSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { hexBytes } from '../../src/common/hex.js';
import { workspace } from '../support/command.js';
import { BUILT_IN, roms } from '../support/roms.js';

it('lists the built-in ROMs as in use when nothing is installed', () => {
  expect(workspace().run('roms').stdout).toMatch(
    /Built-in monitor +F800 +in use.*\nBuilt-in BASIC +C000 +in use.*\nBuilt-in XBUG +F000 +in use.*\nTANBUG V2.3 +F800 +not installed\n/,
  );
});

it('fits unknown images at the top, at their address, or where a hex file says', () => {
  const changed = Buffer.from(BUILT_IN.bytes);
  changed.write('MINE!!', changed.indexOf('TANBUG'));
  const space = workspace({ 'mine.rom': changed, 'link.s': '.org $F7F7\nlda #$21\njmp $FE75', 'data.bin': 'AB' });
  expect(space.run('--rom mine.rom --rom link.s --rom data.bin@C000 --dump C000-C002', 'X\n').stdout).toBe(
    'MINE!!\nX!\nC000 41 42 FF\n',
  );
});

it('installs originals from a folder, a zip, a combined image and hex text, and then uses them', (context) => {
  const [monitor, xbug, ...basic] = roms(context, 'TANBUG V2.3', 'XBUG', 'BASIC').map(({ bytes }) => bytes);
  const space = workspace({
    'in/deep/anything': hexBytes(xbug, '\r\n'),
    'in/notes.txt': 'no ROM',
    'mt65.zip': zipSync({ 'tanbug23.k3': monitor }),
    'all.bin': Buffer.concat([...basic, new Uint8Array(0x1800)]),
  });
  expect(space.run('roms add in none').status).toBe(2);
  expect(space.run('roms add in mt65.zip all.bin').stdout.match(/^installed/gm)).toHaveLength(5);
  expect(readdirSync(space.path('.roms'))).toEqual([
    'basic-c000.rom',
    'basic-d000.rom',
    'basic-e000.rom',
    'tanbug23.rom',
    'xbug53.rom',
  ]);
  expect(space.run('roms').stdout).toMatch(/TANBUG V2.3 +F800 +in use/);
  space.write('game.bas', '10 print "six sevens:";6*7');
  expect(space.shell('(echo BAS; echo; echo; cat game.bas; echo; echo RUN) | microtan').stdout).toContain(
    'six sevens: 42',
  );
  expect(space.run('game.bas --rom tanbug2.bin').stdout).toContain('RUN\nsix sevens: 42');
  space.run('--save with.snap');
  expect(space.run('with.snap --no-originals').stderr).toContain('with.snap: it needs the ROM "BASIC, part 1"');
});

it.for([
  ['XBUG for 1.5 MHz', 'half speed', 'XBUG', 'XBUG 5.3'],
  ['TANBUG V3B', 'screen stays blank', 'TANBUG V2.3', 'TANBUG V2.3'],
])('warns of %s, and prefers the standard one', ([odd, warning, name, title], context) => {
  const [misleading, standard] = roms(context, odd, name);
  const space = workspace({ odd: misleading.bytes, standard: standard.bytes });
  expect(space.run('roms add odd standard').stderr).toContain(warning);
  expect(space.run('roms').stdout.match(/^.*?(?= +\w{4} +in use)/gm)).toContain(title);
  expect(space.run('roms').stdout).toMatch(new RegExp(`${odd} +\\w{4} +installed`));
});
