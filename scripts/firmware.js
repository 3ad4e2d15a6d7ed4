// Assembles each image in roms/ from its source.
import { execFileSync } from 'node:child_process';

for (const name of ['tanbug2', 'basic', 'xbug', 'odt80'])
  execFileSync(process.execPath, ['bin/microtan.js', 'asm', `roms/${name}.s`, '-o', `roms/${name}.bin`], {
    stdio: 'inherit',
  });
