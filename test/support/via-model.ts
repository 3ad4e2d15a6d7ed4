// A 6522's timers, port B and shift register, one cycle at a time, to hold the lazy chip to.
// Each cycle is `tick` and then at most one access. The rules are numbered as in fixtures/README.md.
import { VIA, VIA_FLAG } from '../../src/chips/via6522/via.js';

export class ViaModel {
  acr = 0;
  ifr = 0;
  ier = 0;
  orb = 0;
  ddrb = 0;
  inputB = 0xff;
  cb1Input = true;
  cb2Input = true;
  t1 = { count: 0xffff, latch: 0xffff, armed: false, loads: false, timedOut: false, flagged: false, pb7: true };
  t2 = { count: 0xffff, latch: 0xff, armed: false, holds: false, reloads: false, countsPulses: false };
  /** `due` is a delay line: bit 0 is a tick of the clock in the next cycle. */
  sr = { value: 0, busy: false, bits: 0, clock: true, data: true, due: 0 };

  get mode() {
    return (this.acr >> 2) & 7;
  }

  get rate() {
    return ['none', 'timer', 'system', 'cb1', 'timer', 'timer', 'system', 'cb1'][this.mode];
  }

  get irq() {
    return (this.ifr & this.ier) !== 0;
  }

  get drivenB() {
    const levels = (this.orb | ~this.ddrb) & 0xff;
    return this.acr & 0x80 ? (levels & 0x7f) | (this.t1.pb7 ? 0x80 : 0) : levels;
  }

  get pinsB() {
    return this.drivenB & this.inputB;
  }

  get cb1() {
    return this.rate === 'timer' || this.rate === 'system' ? this.sr.clock : this.cb1Input;
  }

  get cb2() {
    return this.mode >= 4 ? this.sr.data : this.cb2Input;
  }

  tick() {
    this.tickTimer1();
    this.tickShifter();
    this.tickTimer2();
  }

  tickTimer1() {
    const { t1 } = this;
    t1.timedOut = !t1.loads && t1.count === 0;
    t1.count = t1.loads ? t1.latch : (t1.count - 1) & 0xffff;
    t1.loads = t1.timedOut; // Rule 1
    t1.flagged = t1.timedOut && t1.armed;
    if (!t1.flagged) return;
    this.ifr |= VIA_FLAG.T1;
    t1.pb7 = !t1.pb7; // Rule 4
    t1.armed = (this.acr & 0x40) !== 0;
  }

  tickTimer2() {
    const { t2 } = this;
    if (t2.reloads) this.reloadTimer2();
    else if (!t2.holds && !t2.countsPulses) this.countTimer2(0xffff);
    t2.holds = false;
    t2.countsPulses = (this.acr & 0x20) !== 0; // Rule 3
  }

  reloadTimer2() {
    const { t2 } = this;
    t2.count = (t2.count & 0xff00) | t2.latch;
    t2.reloads = false;
  }

  countTimer2(flagAt) {
    const { t2 } = this;
    if (t2.reloads) this.reloadTimer2();
    t2.count = (t2.count - 1) & 0xffff;
    if (t2.count === flagAt && t2.armed) {
      this.ifr |= VIA_FLAG.T2;
      t2.armed = false;
    }
    if ((t2.count & 0xff) === 0xff && this.rate === 'timer') {
      t2.reloads = true; // Rule 2
      this.sr.due |= 2;
    }
  }

  tickShifter() {
    const { sr } = this;
    const ticks = sr.due & 1;
    sr.due >>= 1;
    if (!ticks || !sr.busy) return;
    sr.clock = !sr.clock;
    this.edge(sr.clock);
    if (sr.busy && this.rate === 'system') sr.due = 1;
  }

  edge(rising) {
    const { sr, mode } = this;
    if (mode >= 4 && !rising) {
      sr.data = sr.value >= 0x80;
      sr.value = ((sr.value << 1) & 0xff) | Number(sr.data);
    }
    if (mode < 4 && rising) sr.value = ((sr.value << 1) & 0xff) | Number(this.cb2Input);
    if (!rising || !sr.busy || mode === 4 || ++sr.bits < 8) return;
    sr.busy = false;
    this.ifr |= VIA_FLAG.SR;
  }

  touchShifter() {
    this.ifr &= ~VIA_FLAG.SR;
    if (this.sr.busy || this.mode === 0) return; // Rule 5
    Object.assign(this.sr, { busy: true, bits: 0 });
    if (this.rate === 'system') this.sr.due = 2;
  }

  changePortB(change) {
    const before = this.pinsB;
    Object.assign(this, change);
    if (before & ~this.pinsB & 0x40 && this.t2.countsPulses) this.countTimer2(0); // Rule 8
  }

  setCb1(level) {
    if (level !== this.cb1Input && this.rate === 'cb1') this.edge(level);
    if (this.cb1Input && !level) this.ifr |= VIA_FLAG.CB1;
    this.cb1Input = level;
  }

  setCb2(level) {
    if (this.cb2Input && !level) this.ifr |= VIA_FLAG.CB2;
    this.cb2Input = level;
  }

  setAcr(acr) {
    const { t1, sr, rate } = this;
    if (acr & 0x80 && !(this.acr & 0x80)) t1.pb7 = true; // Rule 4
    if (t1.timedOut && !(acr & this.acr & 0x40)) t1.armed = false; // Rule 6
    this.acr = acr;
    if (this.rate === 'none') sr.busy = false;
    if (this.rate === 'none' || this.rate === 'cb1') sr.clock = true;
    if (this.rate !== rate) sr.due = this.rate === 'system' && sr.busy ? 1 : 0;
  }

  peek(register) {
    const { t1, t2 } = this;
    // biome-ignore format: one register a line
    switch (register) {
      case VIA.ORB: return this.pinsB | (this.drivenB & this.ddrb);
      case VIA.DDRB: return this.ddrb;
      case VIA.T1CL: return t1.count & 0xff;
      case VIA.T1CH: return t1.count >> 8;
      case VIA.T1LL: return t1.latch & 0xff;
      case VIA.T1LH: return t1.latch >> 8;
      case VIA.T2CL: return t2.count & 0xff;
      case VIA.T2CH: return t2.count >> 8;
      case VIA.SR: return this.sr.value;
      case VIA.ACR: return this.acr;
      case VIA.IFR: return this.ifr | (this.irq ? 0x80 : 0);
      default: return this.ier | 0x80;
    }
  }

  read(register) {
    const value = this.peek(register);
    if (register === VIA.ORB) this.ifr &= ~(VIA_FLAG.CB1 | VIA_FLAG.CB2);
    if (register === VIA.T1CL) this.ifr &= ~VIA_FLAG.T1;
    if (register === VIA.T2CL) this.ifr &= ~VIA_FLAG.T2;
    if (register === VIA.SR) this.touchShifter();
    return value;
  }

  write(register, value) {
    const { t1, t2 } = this;
    if (register === VIA.ORB) {
      this.changePortB({ orb: value });
      this.ifr &= ~(VIA_FLAG.CB1 | VIA_FLAG.CB2);
    }
    if (register === VIA.DDRB) this.changePortB({ ddrb: value });
    if (register === VIA.T1CL || register === VIA.T1LL) t1.latch = (t1.latch & 0xff00) | value;
    if (register === VIA.T1CH || register === VIA.T1LH) {
      t1.latch = (value << 8) | (t1.latch & 0xff);
      this.ifr &= ~VIA_FLAG.T1;
    }
    if (register === VIA.T1CH) Object.assign(t1, { loads: true, armed: true, pb7: false });
    if (register === VIA.T2CL) t2.latch = value;
    if (register === VIA.T2CH) {
      Object.assign(t2, { count: (value << 8) | t2.latch, armed: true, holds: true, reloads: false });
      this.ifr &= ~VIA_FLAG.T2;
    }
    if (register === VIA.SR) {
      this.sr.value = value;
      this.touchShifter();
    }
    if (register === VIA.ACR) this.setAcr(value);
    if (register === VIA.IFR) this.ifr &= ~(t1.flagged ? value & ~VIA_FLAG.T1 : value); // Rule 7
    if (register === VIA.IER) this.ier = value & 0x80 ? this.ier | (value & 0x7f) : this.ier & ~value;
  }
}
