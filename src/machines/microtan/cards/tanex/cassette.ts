import { VIA_FLAG, type Via6522 } from '../../../../chips/via6522/via.js';
import { NEVER } from '../../../../common/time.js';
import type { TapeDeck } from '../../../machine.js';

/** How long the tape rolls on after the guest last listened: enough for it to scroll the screen. */
const ROLL_ON_CYCLES = 20_000;

interface CassetteState {
  /** The half-period that is playing, and when it ends if the tape is rolling. */
  position: number;
  nextEdgeAt: number;
  listenedAt: number;
  /** PB7, which goes to the recorder. */
  outputLevel: boolean;
}

/** A cassette deck on a 6522: it plays into CB2 and records PB7. The tape rolls only while the guest listens. */
export class Cassette implements TapeDeck {
  state: CassetteState = { position: 0, nextEdgeAt: NEVER, listenedAt: 0, outputLevel: true };
  tape: Uint32Array | undefined;

  constructor(
    private readonly via: Via6522,
    private readonly record: (cycle: number) => void,
    /** A tape's times are in cycles of the standard clock. This is how many of the CPU's make one. */
    private readonly stretch = 1,
  ) {}

  get nextEventAt(): number {
    return this.state.nextEdgeAt;
  }

  get rolling(): boolean {
    return this.state.nextEdgeAt !== NEVER;
  }

  get listenedAt(): number {
    return this.state.listenedAt;
  }

  get progress(): number {
    return this.tape?.length ? this.state.position / this.tape.length : 0;
  }

  insert(tape: Uint32Array, position = 0): void {
    this.tape = tape;
    Object.assign(this.state, { position, nextEdgeAt: NEVER });
  }

  /** The guest has looked for an edge. */
  listen(now: number): void {
    const { state, tape } = this;
    // A program that watches a timer reads the same register, but never takes the edge that is waiting there.
    if (this.via.state.ifr & VIA_FLAG.CB2 && !this.interrupts) return;
    state.listenedAt = now;
    if (tape && !this.rolling && state.position < tape.length)
      state.nextEdgeAt = now + tape[state.position] * this.stretch;
  }

  pinsChanged(now: number): void {
    const level = (this.via.pins('b') & 0x80) !== 0;
    if (level !== this.state.outputLevel) this.record(now);
    this.state.outputLevel = level;
    if (this.interrupts) this.listen(now);
  }

  advance(now: number): void {
    const { state, tape = [] } = this;
    while (state.nextEdgeAt <= now) {
      this.via.setC2('b', ++state.position % 2 === 0);
      const heard = this.interrupts || state.nextEdgeAt - state.listenedAt < ROLL_ON_CYCLES * this.stretch;
      state.nextEdgeAt =
        heard && state.position < tape.length ? state.nextEdgeAt + tape[state.position] * this.stretch : NEVER;
    }
  }

  private get interrupts(): boolean {
    return (this.via.state.ier & VIA_FLAG.CB2) !== 0;
  }
}
