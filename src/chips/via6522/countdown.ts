const FULL_TURN = 0x10000;

/**
 * A 6522 counter, kept as the cycle of its next time-out, so that it costs nothing while nobody looks.
 * Loaded with N in cycle w, it reads N in cycle w+1, and FFFF, which is the time-out, in cycle w+N+2.
 */
export interface Countdown {
  latch: number;
  timeoutAt: number;
  lastTimeoutAt: number;
  /** Whether the next time-out sets the interrupt flag. */
  armed: boolean;
}

export function newCountdown(): Countdown {
  return { latch: 0xffff, timeoutAt: FULL_TURN, lastTimeoutAt: -1, armed: false };
}

export function load(timer: Countdown, count: number, now: number): void {
  timer.timeoutAt = now + count + 2;
  timer.lastTimeoutAt = -1;
}

export function countAt(timer: Countdown, now: number): number {
  return now === timer.lastTimeoutAt ? 0xffff : (timer.timeoutAt - 1 - now) & 0xffff;
}

/** Passes every time-out up to `now`, taking the latch after each, and returns how many there were. */
export function passTimeouts(timer: Countdown, now: number): number {
  if (now < timer.timeoutAt) return 0;
  const period = timer.latch + 2;
  const timeouts = Math.floor((now - timer.timeoutAt) / period) + 1;
  timer.timeoutAt += timeouts * period;
  timer.lastTimeoutAt = timer.timeoutAt - period;
  return timeouts;
}

/** Passes every time-out up to `now` for a counter that just counts on down. There must be one. */
export function wrapRound(timer: Countdown, now: number): void {
  timer.timeoutAt += (Math.floor((now - timer.timeoutAt) / FULL_TURN) + 1) * FULL_TURN;
}
