// Brings what an earlier release saved up to the present version, before it is checked.
import type { Countdown } from '../../chips/via6522/countdown.js';
import { clockedByTimer2, clockedInside, DISABLED, EDGE_DELAY, shiftModeOf } from '../../chips/via6522/shifter.js';
import { countCyclesFrom, cyclesLeft, setLowReloading, type Timer2 } from '../../chips/via6522/timer2.js';
import { ACR, type ViaState } from '../../chips/via6522/via.js';
import { NEVER } from '../../common/time.js';

type ViaVersion1 = Omit<ViaState, 'timer1FlaggedAt' | 'timer2'> & { timer2: Countdown };

interface Version1 {
  parts: { cpu: { cycles: number }; devices?: Record<string, unknown> };
}

/** Only the 6522s have changed. What else version 2 added may be absent. */
export function migrateVersion1<Body extends { parts: object }>(machine: Body): Body {
  const parts = machine.parts as Version1['parts'];
  const devices = { ...parts.devices };
  for (const name of ['via1', 'via2'])
    if (name in devices) devices[name] = migrateViaVersion1(devices[name] as ViaVersion1, parts.cpu.cycles);
  return parts.devices ? { ...machine, parts: { ...parts, devices } } : machine;
}

/** In version 1 the shift register had a clock of its own, and timer 2 knew nothing of it. */
export function migrateViaVersion1(old: ViaVersion1, now: number): ViaState {
  const mode = shiftModeOf(old.acr);
  const countsPulses = (old.acr & ACR.T2_COUNTS_PULSES) !== 0;
  const timer2: Timer2 = { ...old.timer2, lastTimeoutAt: -1, lowTimeoutAt: NEVER, countsPulses, switchAt: NEVER };
  if (countsPulses) timer2.timeoutAt = NEVER;
  setLowReloading(timer2, clockedByTimer2(mode), now);

  const shifter = { ...old.shifter };
  // A byte that had lost its clock would now count as under way, and keep the next from starting.
  if (mode === DISABLED || (clockedInside(mode) && shifter.nextEdgeAt === NEVER)) shifter.bitsLeft = 0;
  if (shifter.nextEdgeAt !== NEVER && timer2.lowTimeoutAt !== NEVER) {
    // The low byte is set to the shift clock's phase, so that the rest of the edges come when they would have.
    const isOnItsWay = shifter.nextEdgeAt - EDGE_DELAY <= now;
    const lowTimeoutAt = shifter.nextEdgeAt - EDGE_DELAY + (isOnItsWay ? (timer2.latch & 0xff) + 2 : 0);
    countCyclesFrom(timer2, cyclesLeft(timer2, now) & 0xff00, lowTimeoutAt - 2, true);
    if (!isOnItsWay) shifter.nextEdgeAt = NEVER;
  }
  return { ...old, timer1FlaggedAt: -1, timer2, shifter };
}
