import { AY_CYCLES_PER_TICK, AyGenerator } from '../chips/ay38910/generator.js';
import { AY } from '../chips/ay38910/registers.js';
import type { Machine, Sound } from '../machines/machine.js';
import { CLOCK_HZ } from '../machines/microtan/clock.js';
import { INVASION_MUTE, invasionLevel } from './invasion.js';

export const SAMPLE_RATE = 44_100;

const BLOCK_SAMPLES = 1024;
/** Leaves room for all six AY channels at once. */
const GAIN = 5000;
/** The coupling capacitor: it lets go of a steady level in about 10 ms. */
const COUPLING = 0.002;

export function isSilent({ chips, invasion }: Sound): boolean {
  return (
    (invasion & INVASION_MUTE) !== 0 &&
    chips.every(({ values }) => values.slice(AY.LEVEL, AY.ENVELOPE).every((level) => level === 0))
  );
}

/** Turns the sound cards' registers into 16-bit mono samples. It must be brought up to date before they change. */
export class Mixer {
  private readonly generators = [new AyGenerator(), new AyGenerator()];
  private block = new Int16Array(BLOCK_SAMPLES);
  private filled = 0;
  private cycle: number;
  /** How far the present sample has got, counted in cycles times samples a second, and the sum over that stretch. */
  private phase = 0;
  private sum = 0;
  private steadyLevel = 0;

  constructor(
    private readonly machine: Machine,
    private readonly deliver: (samples: Int16Array) => void,
  ) {
    this.cycle = machine.cpu.cycles;
  }

  /** Goes on from `cycle` with no sound for the time in between. */
  jumpTo(cycle: number): void {
    this.cycle = cycle;
  }

  mixUpTo(cycle: number): void {
    const { sound, clockHz } = this.machine;
    if (!sound) return;
    // The sound chips keep to the standard clock.
    const tickCycles = (AY_CYCLES_PER_TICK * clockHz) / CLOCK_HZ;
    const tick = tickCycles * SAMPLE_RATE;
    if (isSilent(sound)) {
      const cycles = Math.max(0, cycle - this.cycle - ((cycle - this.cycle) % tickCycles));
      this.cycle += cycles;
      for (this.phase += cycles * SAMPLE_RATE; this.phase >= clockHz; this.phase -= clockHz) this.addSample(0);
      this.sum = 0;
    }
    for (; this.cycle + tickCycles <= cycle; this.cycle += tickCycles) {
      const level =
        this.generators[0].tick(sound.chips[0]) +
        this.generators[1].tick(sound.chips[1]) +
        invasionLevel(sound.invasion, this.cycle / clockHz);
      // Each sample is the mean of the ticks that it covers, which keeps most of the aliasing out.
      const inThisSample = Math.min(tick, clockHz - this.phase);
      this.sum += level * inThisSample;
      this.phase += tick;
      if (this.phase < clockHz) continue;
      this.addSample(this.sum / clockHz);
      this.phase -= clockHz;
      this.sum = level * this.phase;
    }
  }

  flush(): void {
    if (this.filled > 0) this.deliver(this.block.subarray(0, this.filled));
    this.block = new Int16Array(BLOCK_SAMPLES);
    this.filled = 0;
  }

  private addSample(level: number): void {
    // A level that had died away to a denormal number would be slow to work with.
    this.steadyLevel =
      Math.abs(level - this.steadyLevel) < 1e-6 ? level : this.steadyLevel + (level - this.steadyLevel) * COUPLING;
    this.block[this.filled++] = Math.max(-32767, Math.min(32767, Math.round((level - this.steadyLevel) * GAIN)));
    if (this.filled === BLOCK_SAMPLES) this.flush();
  }
}
