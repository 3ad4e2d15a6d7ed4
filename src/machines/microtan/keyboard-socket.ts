import { NEVER } from '../../common/time.js';
import type { KeyboardKind } from '../machine.js';
import { keysFor, scanRows } from './keypad.js';

/** TANBUG ignores the pad for about 82,000 cycles after a release, so a press and the pause after it take this each. */
const KEYPAD_HALF_STROKE = 45_000;
/** On the keypad, this bit of the latch is looped back to the strobe input. That is how TANBUG tells the two apart. */
const LOOPED_BIT = 0x10;

interface KeyboardSocketState {
  keyboard: KeyboardKind;
  /** The last ASCII code. It stays on the data lines: there is no key-up. */
  code: number;
  flag: boolean;
  latch: number;
  /** A bit for each keypad key that is held, and for the one that is being typed. */
  held: number;
  typed: number;
  /** What `typed` is to become, one value every half stroke, the first at `nextStrokeAt`. */
  strokes: number[];
  nextStrokeAt: number;
}

/** The CPU board's one keyboard socket, and the ASCII keyboard or keypad in it. */
export class KeyboardSocket {
  state: KeyboardSocketState;

  constructor(keyboard: KeyboardKind) {
    this.state = { keyboard, code: 0, flag: false, latch: 0, held: 0, typed: 0, strokes: [], nextStrokeAt: NEVER };
  }

  get irq(): boolean {
    return this.state.flag;
  }

  get nextEventAt(): number {
    return this.state.nextStrokeAt;
  }

  get keypadKeysDown(): number {
    return this.state.held | this.state.typed;
  }

  read(): number {
    const { flag, code, latch } = this.state;
    return (flag ? 0x80 : 0) | code | scanRows(this.keypadKeysDown, latch);
  }

  clearFlag(): void {
    this.state.flag = false;
  }

  setLatch(value: number): void {
    if (this.state.keyboard === 'keypad' && value & ~this.state.latch & LOOPED_BIT) this.state.flag = true;
    this.state.latch = value & 0x1f;
  }

  plugIn(keyboard: KeyboardKind): void {
    Object.assign(this.state, { keyboard, code: 0, held: 0, typed: 0, strokes: [], nextStrokeAt: NEVER });
  }

  type(code: number, now: number): void {
    const { state } = this;
    if (state.keyboard === 'keypad') {
      state.strokes.push(...keysFor(code).flatMap((key) => [1 << key, 0]));
      if (state.nextStrokeAt === NEVER) state.nextStrokeAt = now;
    } else {
      state.code = code & 0x7f;
      state.flag = true;
    }
  }

  /** Holding a keypad key works with either keyboard fitted, as if the pad had been plugged in for the moment. */
  hold(key: number, down: boolean): void {
    this.state.held = down ? this.state.held | (1 << key) : this.state.held & ~(1 << key);
    if (down) this.state.code = 0;
  }

  advance(now: number): void {
    const { state } = this;
    while (state.nextStrokeAt <= now) {
      const next = state.strokes.shift();
      state.typed = next ?? 0;
      state.nextStrokeAt = next === undefined ? NEVER : state.nextStrokeAt + KEYPAD_HALF_STROKE;
    }
  }
}
