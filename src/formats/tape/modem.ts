// Between pulses and sound samples.
import { CLOCK_HZ } from '../../machines/microtan/clock.js';
import { SILENCE } from './signal.js';

/**
 * The two moving averages whose difference keeps the tones: the short one takes out hiss, and the long one is hum and
 * offset.
 */
const HISS_SECONDS = 0.00016;
const HUM_SECONDS = 0.0025;
/** How far past zero the signal must go to count, as a share of its recent size, and how long "recent" is. */
const HYSTERESIS = 0.2;
const LOUDNESS_SECONDS = 0.005;
const AMPLITUDE = 24_000;

export interface Samples {
  rate: number;
  length: number;
  at(index: number): number;
}

/** Times the signal's zero crossings. Both averages are centred, so that they shift no crossing. */
export function demodulate(samples: Samples): Uint32Array {
  const { rate, length } = samples;
  const near = Math.floor((HISS_SECONDS * rate) / 2);
  const far = Math.max(near + 1, Math.round((HUM_SECONDS * rate) / 2));
  const mask = 2 ** Math.ceil(Math.log2(2 * far + 2)) - 1;
  const totals = new Float64Array(mask + 1);
  const pulses = new PulseList();
  let [total, previous, loudness, crossing, lastEdge, sign] = [0, 0, 0, 0, 0, 1];
  for (let index = 0; index < length + far; index++) {
    total += index < length ? samples.at(index) || 0 : 0;
    totals[index & mask] = total;
    const centre = index - far;
    const nearMean = (totals[(centre + near) & mask] - totals[(centre - near - 1) & mask]) / (2 * near + 1);
    const level = nearMean - (total - totals[(centre - far - 1) & mask]) / (2 * far + 1);
    loudness += (Math.abs(level) - loudness) / (LOUDNESS_SECONDS * rate);
    if (level * sign < 0 && previous * sign >= 0) crossing = index - level / (level - previous);
    if (level * sign < -HYSTERESIS * loudness) {
      pulses.add(((crossing - lastEdge) * CLOCK_HZ) / rate);
      lastEdge = crossing;
      sign = -sign;
    }
    previous = level;
  }
  return pulses.all();
}

/** Each sample is the mean of the wave over its own time, so an edge keeps its place between two samples. */
export function modulate(pulses: Uint32Array, rate: number): Int16Array {
  const perCycle = rate / CLOCK_HZ;
  const samples = new Int16Array(Math.ceil((pulses.reduce((sum, pulse) => sum + pulse, 0) + SILENCE) * perCycle));
  let from = 0;
  for (const [index, pulse] of pulses.entries()) {
    const to = from + pulse * perCycle;
    const level = pulse >= SILENCE ? 0 : index % 2 === 0 ? AMPLITUDE : -AMPLITUDE;
    for (let sample = Math.floor(from); sample < to; sample++)
      samples[sample] += level * (Math.min(to, sample + 1) - Math.max(from, sample));
    from = to;
  }
  return samples;
}

/** A growing run of pulses, four bytes each. */
export class PulseList {
  private pulses = new Uint32Array(4096);
  private count = 0;

  get length(): number {
    return this.count;
  }

  add(cycles: number): void {
    if (this.count === this.pulses.length) {
      const larger = new Uint32Array(2 * this.count);
      larger.set(this.pulses);
      this.pulses = larger;
    }
    this.pulses[this.count++] = Math.max(1, Math.min(Math.round(cycles), SILENCE));
  }

  all(): Uint32Array {
    return this.pulses.slice(0, this.count);
  }
}
