import type { Via6522 } from '../../../../chips/via6522/via.js';
import { NEVER } from '../../../../common/time.js';

/** Port B. INIT and ERROR are active low. */
const PIN = { INIT: 0x01, BUSY: 0x02 } as const;
/** The shortest times of the TANBUG manual's diagram: BUSY ends 90 µs after the strobe, and ACK lasts 10 µs. */
const BUSY_CYCLES = 68;
const ACK_CYCLES = 8;

interface ParallelPrinterState {
  strobe: boolean;
  busyUntil: number;
  ackUntil: number;
}

/** A Centronics printer on a 6522: data on port A, strobe on CA2, acknowledge on CA1. */
export class ParallelPrinter {
  state: ParallelPrinterState = { strobe: true, busyUntil: NEVER, ackUntil: NEVER };

  constructor(
    private readonly via: Via6522,
    private readonly print: (byte: number) => void,
    /** How many of the CPU's cycles make one of the standard clock's. */
    private readonly stretch = 1,
  ) {
    via.setPins('b', 0xff & ~PIN.BUSY);
  }

  get nextEventAt(): number {
    return Math.min(this.state.busyUntil, this.state.ackUntil);
  }

  /** A strobe during INIT is acknowledged, which TANBUG depends on, but prints nothing. */
  pinsChanged(now: number): void {
    const { state, via } = this;
    const fell = state.strobe && !via.c2('a');
    state.strobe = via.c2('a');
    if (!fell) return;
    if (via.pins('b') & PIN.INIT) this.print(via.pins('a'));
    via.setPins('b', 0xff);
    state.busyUntil = now + BUSY_CYCLES * this.stretch;
  }

  advance(now: number): void {
    const { state, via } = this;
    if (state.busyUntil <= now) {
      state.ackUntil = state.busyUntil + ACK_CYCLES * this.stretch;
      state.busyUntil = NEVER;
      via.setPins('b', 0xff & ~PIN.BUSY);
      via.setC1('a', false, now);
    }
    if (state.ackUntil <= now) {
      state.ackUntil = NEVER;
      via.setC1('a', true, now);
    }
  }
}
