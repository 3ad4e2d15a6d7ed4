// The Bulldog card's two AY-3-8910s and the Space Invasion latch. Until written, all read FF, like an empty slot.
import { type AyRegisters, newAyRegisters, readAy, writeAy } from '../../../chips/ay38910/registers.js';
import type { MachineOutput, Sound } from '../../machine.js';
import type { Card, CardType, Ports } from './card.js';

const AY_START = 0xbc00;
const AY_END = 0xbc04;
/** Where archived copies of Space Invasion have been patched to keep their sound latch. */
export const INVASION_LATCHES = [0xbc04, 0xbc80];

export class SoundCards implements Card {
  state: Sound = { chips: [newAyRegisters(), newAyRegisters()], invasion: 0xff };
  readonly parts: Card['parts'] = { sound: this };
  readonly ports: Ports = {
    addresses: [{ first: AY_START, last: AY_END - 1 }, ...INVASION_LATCHES.map((first) => ({ first, last: first }))],
    peek: (address) => this.read(address),
    write: (address, value, now) => {
      this.output().soundChanging(now);
      this.write(address, value);
    },
  };

  constructor(private readonly output: () => MachineOutput) {}

  read(address: number): number {
    return address < AY_END ? readAy(this.chipAt(address)) : this.state.invasion;
  }

  /** An even address selects a register and the odd one after it takes the data. */
  write(address: number, value: number): void {
    if (address >= AY_END) this.state.invasion = value;
    else if (address & 1) writeAy(this.chipAt(address), value);
    else this.chipAt(address).selected = value;
  }

  reset(now?: number): void {
    if (now !== undefined) this.output().soundChanging(now);
    for (const chip of this.state.chips) Object.assign(chip, newAyRegisters());
    this.state.invasion = 0xff;
  }

  private chipAt(address: number): AyRegisters {
    return this.state.chips[(address - AY_START) >> 1];
  }
}

export const SOUND: CardType = {
  name: 'sound',
  isFitted: ({ model }) => model !== 'bare',
  plugIn: ({ output }) => new SoundCards(output),
  schema: ({ z, byte, count }) => ({
    sound: z.strictObject({
      chips: z
        .array(z.strictObject({ selected: byte, values: z.array(byte).length(16), envelopeStarts: count }))
        .length(2),
      invasion: byte,
    }),
  }),
};
