import { NEVER } from '../../common/time.js';

export interface InterruptLinesState {
  irqLow: boolean;
  /** The cycles of the latest IRQ changes, newest first. No instruction looks further back than four. */
  irqChanges: number[];
  /** The falling edge that has not been serviced yet. */
  nmiFallsAt: number;
  nmiRisesAt: number;
}

/** The IRQ and NMI pins with their recent past, because an instruction acts on what they were before its last cycle. */
export class InterruptLines {
  state: InterruptLinesState = { irqLow: false, irqChanges: [0, 0, 0, 0], nmiFallsAt: NEVER, nmiRisesAt: NEVER };

  setIrq(low: boolean, cycle: number): void {
    const { irqChanges } = this.state;
    this.state.irqLow = low;
    for (let index = irqChanges.length - 1; index > 0; index--) irqChanges[index] = irqChanges[index - 1];
    irqChanges[0] = cycle;
  }

  wasIrqLow(cycle: number): boolean {
    let low = this.state.irqLow;
    for (const change of this.state.irqChanges) {
      if (change <= cycle) break;
      low = !low;
    }
    return low;
  }

  /**
   * Whether the BRK or interrupt sequence that began at `start` takes the NMI vector.
   * An edge in its cycles 4 and 5 is lost unless the line is still low in cycle 6.
   */
  takeNmi(start: number): boolean {
    const { nmiFallsAt, nmiRisesAt } = this.state;
    const taken = nmiFallsAt <= start + 3;
    if (taken || (nmiFallsAt <= start + 5 && nmiRisesAt <= start + 6)) this.state.nmiFallsAt = NEVER;
    return taken;
  }
}
