// The backplane: which card answers at each address, and the cards' shared IRQ line and next event.
import { covers } from '../../common/hex.js';
import { NEVER } from '../../common/time.js';
import type { MachineConfig, Rom } from '../machine.js';
import type { Card, CardType, Ports, Slot, Timing } from './cards/card.js';
import { CARD_TYPES } from './cards/table.js';

export const BOARD_RAM = 0x400;
/** One for each cell of the board's display. */
const NINTH_BITS = 0x200;
/** TANEX's sockets, or on the bare board the monitor's. */
const SOCKET_BYTES = 0x4000;

export function cardsFittedIn(config: MachineConfig): CardType[] {
  return CARD_TYPES.filter(({ name, isFitted }) => isFitted?.(config) ?? config.cards?.includes(name));
}

export class Tanbus {
  /** All the memory: the board's RAM, each card's, the display's ninth bits, the ROM sockets, and each card's ROM. */
  readonly bytes: Uint8Array;
  readonly ram: Uint8Array;
  readonly cards: readonly Card[];
  private readonly blanks: readonly { ram: Uint8Array; byte: number }[];
  private readonly watching: readonly { card: Card; slot: Slot }[];
  private readonly timed: readonly Timing[];
  /** For each address, the number from 1 of the card that has a register there. */
  private readonly portOwners = new Uint8Array(0x10000);

  constructor(roms: readonly Rom[], wiring: Pick<Slot, 'config' | 'clockHz' | 'output' | 'polls'>) {
    const types = cardsFittedIn(wiring.config);
    const ramSizes = types.map(({ ramBytes }) => ramBytes?.(wiring.config) ?? 0);
    const romSizes = types.map(({ romSocket }) => (romSocket ? romSocket.last + 1 - romSocket.first : 0));
    const ramBytes = BOARD_RAM + sum(ramSizes) + NINTH_BITS;
    this.bytes = new Uint8Array(ramBytes + SOCKET_BYTES + sum(romSizes)).fill(0xff, ramBytes);
    this.ram = this.bytes.subarray(0, ramBytes);
    const slots = types.map(({ romSocket }, index) => {
      const ramOffset = BOARD_RAM + sum(ramSizes.slice(0, index));
      const romOffset = ramBytes + SOCKET_BYTES + sum(romSizes.slice(0, index));
      const socket = this.bytes.subarray(romOffset, romOffset + romSizes[index]);
      for (const rom of roms) if (romSocket && covers(romSocket, rom.address)) fitRom(socket, rom);
      return { ...wiring, ram: this.bytes.subarray(ramOffset, ramOffset + ramSizes[index]), ramOffset, romOffset };
    });
    this.cards = types.map((type, index) => type.plugIn(slots[index]));
    this.watching = this.cards.flatMap((card, index) => (card.stored ? [{ card, slot: slots[index] }] : []));
    this.blanks = types.map(({ blankByte = 0 }, index) => ({ ram: slots[index].ram, byte: blankByte }));
    this.timed = this.cards.flatMap(({ timing }) => timing ?? []);
    for (const [index, { ports }] of this.cards.entries())
      for (const { first, last } of ports?.addresses ?? []) this.portOwners.fill(index + 1, first, last + 1);
  }

  get irq(): boolean {
    for (const card of this.timed) if (card.irq) return true;
    return false;
  }

  get nextEventAt(): number {
    let earliest = NEVER;
    for (const card of this.timed) earliest = Math.min(earliest, card.nextEventAt);
    return earliest;
  }

  advance(now: number): void {
    for (const card of this.timed) card.advance(now);
  }

  /** Gives the cards' RAM and registers their first values. */
  powerOn(): void {
    for (const { ram, byte } of this.blanks) ram.fill(byte);
    for (const card of this.cards) card.powerOn?.();
  }

  /** Tells the cards that watch their RAM of all that is in it, after it has been changed behind their backs. */
  announceRam(): void {
    for (const { card, slot } of this.watching)
      for (const [offset, value] of slot.ram.entries()) card.stored?.(offset, value);
  }

  reset(now: number): void {
    for (const card of this.cards) card.reset?.(now);
  }

  find<Kind extends Card>(kind: new (...args: never[]) => Kind): Kind | undefined {
    return this.cards.find((card): card is Kind => card instanceof kind);
  }

  /** Where in `bytes` the page at an address lies, if any card has memory there. */
  decode(address: number, page: number, paging: number): number | undefined {
    let offset: number | undefined;
    for (const card of this.cards) offset = card.decode?.(address, page, paging) ?? offset;
    return offset;
  }

  portsAt(address: number): Ports | undefined {
    const owner = this.portOwners[address];
    return owner === 0 ? undefined : this.cards[owner - 1].ports;
  }

  hasPortsIn(page: number): boolean {
    return this.cards.some(({ ports }) =>
      ports?.addresses.some(({ first, last }) => first >> 8 <= page && page <= last >> 8),
    );
  }

  /** Whether a card wants to be told of writes to this place in `bytes`. */
  isWatched(offset: number): boolean {
    return this.watching.some(({ slot }) => holds(slot, offset));
  }

  stored(offset: number, value: number): void {
    for (const { card, slot } of this.watching) if (holds(slot, offset)) card.stored?.(offset - slot.ramOffset, value);
  }
}

/** An EPROM sees only the low address lines. An image of the whole chip is in its order, and any other in the CPU's. */
function fitRom(socket: Uint8Array, { address, bytes }: Rom): void {
  const start = bytes.length === socket.length ? 0 : address;
  for (const [offset, byte] of bytes.entries()) socket[(start + offset) % socket.length] = byte;
}

function holds({ ramOffset, ram }: Slot, offset: number): boolean {
  return offset >= ramOffset && offset < ramOffset + ram.length;
}

function sum(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => total + size, 0);
}
