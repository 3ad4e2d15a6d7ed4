// Assembles each image in roms/ from its source.
import { execFileSync } from 'node:child_process';

const assemble = (source, image, ...options) =>
  execFileSync(
    process.execPath,
    ['bin/microtan.js', 'asm', `roms/${source}.s`, '-o', `roms/${image}.bin`, ...options],
    {
      stdio: 'inherit',
    },
  );

for (const name of ['tanbug2', 'basic', 'xbug', 'odt80']) assemble(name, name);
assemble('xbug', 'xbug-1500khz', '-D', 'CLOCKS=2');
