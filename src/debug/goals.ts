// The conditions that end `next`, `out` and a step through C.
import { CallTracker, type Frame } from './call-tracker.js';
import type { Inspector } from './inspector.js';

/** Asked after every step whether the program should pause. */
type Goal = () => boolean;

/** The next instruction at this depth, once any interrupt that follows has been run through. */
export function overInstruction(inspector: Inspector): Goal {
  const { machine } = inspector;
  const { cpu } = machine;
  const calls = new CallTracker(machine);
  // The monitor does not return from a BRK, but it may start the program again.
  const awaitsProgram = inspector.isAtBrk && inspector.isProgram(cpu.pc);
  return () => {
    calls.stepped();
    return calls.depth === 0 && !cpu.interruptPending && (!awaitsProgram || inspector.isProgram(cpu.pc));
  };
}

/** If no call is known to be in progress, any return to a higher level will do. */
export function outOfRoutine({ machine }: Inspector, innermost: Frame | undefined): Goal {
  const { pc, stackPointer } = machine.cpu;
  const unknown = { site: Number.POSITIVE_INFINITY, entry: pc, isInterrupt: false, level: stackPointer + 1 };
  const calls = new CallTracker(machine, [innermost ?? unknown]);
  return () => {
    calls.stepped();
    return calls.depth === 0;
  };
}

/** The start of the `count`th line of C from here. Code with no lines, such as the library's, is run through. */
export function toLineOfC(inspector: Inspector, calls: 'into' | 'over', count = 1): Goal {
  const { machine } = inspector;
  const { cpu } = machine;
  const { sourceMap } = inspector.symbols;
  const tracker = new CallTracker(machine);
  let from = sourceMap.covering(cpu.pc);
  // A line such as a `for` compiles to several stretches of code. Meeting the same stretch twice means that the line
  // has looped.
  let pieces = new Set([from]);
  let left = count;
  return () => {
    tracker.stepped();
    if (!sourceMap.startsC(cpu.pc) || cpu.interruptPending || (calls === 'over' && tracker.depth > 0)) return false;
    const piece = sourceMap.covering(cpu.pc);
    if (piece?.line === from?.line && piece?.file === from?.file && !pieces.has(piece)) {
      pieces.add(piece);
      return false;
    }
    [from, pieces] = [piece, new Set([piece])];
    return --left === 0;
  };
}
