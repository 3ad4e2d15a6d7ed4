// Guest cycles, from the Return after RUN to the key wait after OK. They are the same on any host.
import { readFileSync } from 'node:fs';
import { Emulator, readContent } from '../dist/index.js';
import { row } from './measure.js';

/** Measured in the same way on the original BASIC and TANBUG V2.3. */
const ORIGINAL_CYCLES = {
  bm1: 1_411_386,
  bm2: 9_224_817,
  bm3: 17_763_980,
  bm4: 19_802_696,
  bm5: 21_176_388,
  bm6: 31_091_220,
  bm7: 49_224_228,
  bm8: 173_695_282,
  ahl: 191_617_018,
  sieve: 274_274_896,
  strings: 32_665_705,
  garbage: 308_863_535,
};

function cyclesOf(name) {
  const emulator = new Emulator().load(readContent(readFileSync(`bench/basic/${name}.bas`)));
  emulator.type('RUN');
  const start = emulator.machine.cpu.cycles;
  emulator.type('\n');
  const { transcript, machine } = emulator;
  if (transcript.at(-1) !== 'OK' || transcript.some((line) => line.includes('ERROR')))
    throw new Error(`${name} failed: ${transcript.slice(-3)}`);
  return machine.cpu.cycles - start;
}

export function basic() {
  const ratios = Object.entries(ORIGINAL_CYCLES).map(([name, original]) => {
    const cycles = cyclesOf(name);
    row(name, `${cycles.toLocaleString('en')} cycles, ${(original / cycles).toFixed(2)} times the original's speed`);
    return original / cycles;
  });
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  row('geometric mean', `${mean.toFixed(2)} times`);
}
