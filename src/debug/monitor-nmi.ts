// The monitor's G and P raise an NMI after the program's first instruction, and plant their breakpoints from its
// handler. That is no part of the program, so steps in either direction pass over it.
import type { Machine } from '../machines/machine.js';
import type { Timeline } from './timeline.js';

/** A handler that has not come back by now has gone to the monitor's prompt, as it does when single-stepping. */
const LONGEST_HANDLER_CYCLES = 2000;

class Visit {
  readonly began: number;
  private readonly pc: number;
  private readonly stackPointer: number;

  constructor(private readonly machine: Machine) {
    ({ cycles: this.began, pc: this.pc, stackPointer: this.stackPointer } = machine.cpu);
  }

  get hasReturned(): boolean {
    const { pc, stackPointer } = this.machine.cpu;
    return pc === this.pc && stackPointer === this.stackPointer;
  }

  get isOverdue(): boolean {
    return this.machine.cpu.cycles - this.began > LONGEST_HANDLER_CYCLES;
  }
}

/** Runs through the NMI if it is due, and leaves it due if it does not return. `step` says whether to go on. */
export function passMonitorNmi(machine: Machine, timeline: Timeline, step: () => boolean): void {
  if (!machine.isMonitorNmiDue) return;
  const visit = new Visit(machine);
  while (step() && !visit.hasReturned) {
    if (!visit.isOverdue) continue;
    timeline.seek(visit.began);
    return;
  }
}

/** A test for `Timeline.findBack` that counts every step but those of an NMI that returned. */
export function outsideMonitorNmi(machine: Machine): (step: () => void, matches: number[]) => boolean {
  let visit: Visit | undefined;
  return (step, matches) => {
    if (machine.isMonitorNmiDue) visit = new Visit(machine);
    else if (visit && (visit.isOverdue || matches.length === 0)) visit = undefined;
    step();
    if (!visit?.hasReturned) return true;
    matches.length = matches.lastIndexOf(visit.began);
    visit = undefined;
    return false;
  };
}
