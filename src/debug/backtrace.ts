// The calls that are in progress. Recent ones are found by replaying the history, and older ones by reading the stack.
import { CALL_LENGTH, CallTracker, type Frame } from './call-tracker.js';
import type { Inspector } from './inspector.js';
import type { Timeline } from './timeline.js';

const REPLAYED_SECONDS = 1;
/** Spaces on the display read as this. */
const JSR_OF_SPACES = 0x2020;

/** Outermost first. */
export function callsInProgress(inspector: Inspector, timeline: Timeline): Frame[] {
  const { machine } = inspector;
  const now = machine.cpu.cycles;
  let tracker: CallTracker | undefined;
  timeline.review(now - REPLAYED_SECONDS * machine.clockHz, now, (step) => {
    tracker ??= new CallTracker(machine, framesOnStack(inspector));
    step();
    tracker.stepped();
  });
  return (tracker?.frames ?? framesOnStack(inspector)).filter(({ isAbandoned }) => !isAbandoned);
}

/** Any two bytes that point just past a call are taken for its return address. */
function framesOnStack(inspector: Inspector): Frame[] {
  const { machine } = inspector;
  const { stackPointer } = machine.cpu;
  const { stackTopOffset } = inspector.instructions;
  // A 6502 pushes the address of its call's last byte.
  const callToPushed = machine.cpuName === '6502' ? CALL_LENGTH - 1 : CALL_LENGTH;
  const frames: Frame[] = [];
  for (let at = stackPointer + stackTopOffset; at < (stackPointer | 0xff); at++) {
    const [low, high] = inspector.bytes(at, 2);
    const site = ((low | (high << 8)) - callToPushed) & 0xffff;
    const { flow, length, target } = inspector.decode(site);
    if (flow !== 'call' || length !== CALL_LENGTH || target === undefined || target === JSR_OF_SPACES) continue;
    frames.unshift({ site, entry: target, isInterrupt: false, level: at + 2 - stackTopOffset });
    at++;
  }
  return frames;
}
