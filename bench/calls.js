// Calls examples/multiply.s for every pair of bytes, four times over, in the library of the build that is named.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const { assemble, Emulator } = await import(pathToFileURL(resolve(process.argv[2], 'dist/index.js')));
const emulator = new Emulator().load(assemble(readFileSync('examples/multiply.s', 'utf8')));
for (let count = 0; count < 262_144; count++) {
  const [a, x] = [count & 0xff, (count >> 8) & 0xff];
  const result = emulator.call('multiply', { a, x });
  if (256 * result.x + result.a !== a * x) throw new Error(`${a} times ${x} is wrong`);
}
