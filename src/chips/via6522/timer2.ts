// Timer 2 counts cycles or falls of PB6. It never reloads as a whole, but its low byte does while it clocks the shift
// register.
import { NEVER } from '../../common/time.js';
import { type Countdown, load, newCountdown } from './countdown.js';

const LOW_TURN = 0x100;

/**
 * `latch` is the low latch, and `lastTimeoutAt` is when the low byte last ran out and was reloaded. `timeoutAt` is when
 * the count would read FFFF with no more reloads, and is never while it counts pulses.
 */
export interface Timer2 extends Countdown {
  /** When the low byte next runs out, if it is counting cycles for the shift register. */
  lowTimeoutAt: number;
  /** Bit 5 of the ACR as the counter sees it, and the last cycle before it sees a change. */
  countsPulses: boolean;
  switchAt: number;
}

export function newTimer2(): Timer2 {
  return { ...newCountdown(), lowTimeoutAt: NEVER, countsPulses: false, switchAt: NEVER };
}

/** Makes it read `count` in the cycle after `now`, and count cycles from there. */
export function countCyclesFrom(timer: Timer2, count: number, now: number, reloadsLow: boolean): void {
  load(timer, count, now);
  timer.lowTimeoutAt = reloadsLow ? now + (count & 0xff) + 2 : NEVER;
}

/** The low byte finishes the turn that it is on before it first reloads. */
export function setLowReloading(timer: Timer2, reloadsLow: boolean, now: number): void {
  if (!reloadsLow || timer.countsPulses) timer.lowTimeoutAt = NEVER;
  else if (timer.lowTimeoutAt === NEVER) timer.lowTimeoutAt = now + 1 + ((timer.timeoutAt - now - 1) % LOW_TURN);
}

/** The count of cycles. In the cycle in which the low byte runs out, this is the count that it is about to take. */
export function cyclesLeft(timer: Timer2, now: number): number {
  return (timer.timeoutAt - 1 - (now === timer.lastTimeoutAt ? now + 1 : now)) & 0xffff;
}

/** When the whole count next reads FFFF. */
export function wholeTimeoutAt(timer: Timer2): number {
  return timer.lowTimeoutAt === NEVER ? timer.timeoutAt : timer.lowTimeoutAt + highByte(timer) * lowPeriod(timer);
}

/** The last cycle up to `now` in which the low byte runs out, and the high byte that it leaves. There must be one. */
export function lastLowTimeout(timer: Timer2, now: number): { cycle: number; high: number } {
  const earlier = Math.floor((now - timer.lowTimeoutAt) / lowPeriod(timer));
  return { cycle: timer.lowTimeoutAt + earlier * lowPeriod(timer), high: (highByte(timer) - earlier - 1) & 0xff };
}

/** Whether its two time-outs agree. A timer from an edited snapshot in which they do not would never catch up. */
export function isPossibleTimer2(timer: Timer2): boolean {
  return timer.lowTimeoutAt === NEVER || (!timer.countsPulses && highByte(timer) === (highByte(timer) & 0xff));
}

function highByte(timer: Timer2): number {
  return (timer.timeoutAt - timer.lowTimeoutAt) / LOW_TURN;
}

function lowPeriod(timer: Timer2): number {
  return (timer.latch & 0xff) + 2;
}
