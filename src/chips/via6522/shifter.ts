import { NEVER } from '../../common/time.js';

/**
 * The 6522's shift register. CB1 is its clock and CB2 its data; bits leave on a falling edge and enter on a rising one.
 */
export interface Shifter {
  value: number;
  /** Not 0 while a byte is under way. */
  bitsLeft: number;
  /** CB1 and CB2 while the shift register drives them. */
  clock: boolean;
  data: boolean;
  /** The next tick of the internal clock, once it is on its way. It makes an edge only during a byte. */
  nextEdgeAt: number;
}

/** Bits 2-4 of the ACR. */
export const DISABLED = 0;
const FREE_RUNNING = 4;

/** From a touch of the register to the system clock's first edge, and from timer 2's low time-out to its edge. */
export const EDGE_DELAY = 2;

export function shiftModeOf(acr: number): number {
  return (acr >> 2) & 7;
}

export function newShifter(): Shifter {
  return { value: 0, bitsLeft: 0, clock: true, data: true, nextEdgeAt: NEVER };
}

export function shiftsOut(mode: number): boolean {
  return mode >= FREE_RUNNING;
}

export function clockedByCb1(mode: number): boolean {
  return (mode & 3) === 3;
}

export function clockedBySystem(mode: number): boolean {
  return (mode & 3) === 2;
}

export function clockedByTimer2(mode: number): boolean {
  return (mode & 3) === 1 || mode === FREE_RUNNING;
}

export function clockedInside(mode: number): boolean {
  return mode !== DISABLED && !clockedByCb1(mode);
}

export function runsForEver(mode: number): boolean {
  return mode === FREE_RUNNING;
}

/** Takes one clock edge, and says whether it completed a byte. */
export function shift(shifter: Shifter, mode: number, rising: boolean, cb2: boolean): boolean {
  if (shiftsOut(mode) && !rising) {
    shifter.data = shifter.value >= 0x80;
    shifter.value = ((shifter.value << 1) | (shifter.value >> 7)) & 0xff;
  } else if (!shiftsOut(mode) && rising) {
    shifter.value = ((shifter.value << 1) | (cb2 ? 1 : 0)) & 0xff;
  }
  return rising && !runsForEver(mode) && shifter.bitsLeft > 0 && --shifter.bitsLeft === 0;
}
