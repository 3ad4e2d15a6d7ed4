import { expect, it } from 'vitest';
import { Pacer } from '../../src/host/live/pacer.js';

function pacerAt(speed) {
  const clock = { ms: 0 };
  return { clock, pacer: new Pacer(750_000, speed, 0, () => clock.ms) };
}

it.each([1, 0.25, 4])('keeps to %f times the clock, however uneven the frames and whatever they overshoot', (speed) => {
  const { clock, pacer } = pacerAt(speed);
  let cycle = 0;
  for (let frame = 0; clock.ms < 60_000; frame++) {
    clock.ms += 11 + (frame % 23);
    cycle = Math.max(cycle, pacer.due(cycle) + 6);
  }
  expect(cycle / (750 * speed * clock.ms)).toBeCloseTo(1, 5);
});

it('forgets a stall, but not a sleep that was meant', () => {
  const { clock, pacer } = pacerAt(1);
  clock.ms = 5000;
  expect(pacer.due(0)).toBe(75_000);
  clock.ms = 6000;
  expect(pacer.due(75_000, 1000)).toBe(825_000);
  expect(pacer.msUntil(900_000)).toBe(100);
});
