import { UserError } from './errors.js';

/** Both ends are included. */
export interface AddressRange {
  first: number;
  last: number;
}

export function covers({ first, last }: AddressRange, address: number): boolean {
  return address >= first && address <= last;
}

export function overlap(one: AddressRange, other: AddressRange): boolean {
  return one.first <= other.last && other.first <= one.last;
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

const BYTES_IN_HEX = Array.from({ length: 256 }, (_, byte) => hex(byte, 2));

export function hex2(value: number): string {
  return BYTES_IN_HEX[value] ?? hex(value, 2);
}

export function hex4(value: number): string {
  return hex(value, 4);
}

export function hexBytes(bytes: Iterable<number>, separator = ' '): string {
  return Array.from(bytes, hex2).join(separator);
}

export function describeRange({ first, last }: AddressRange): string {
  return `${hex4(first)}-${hex4(last)}`;
}

/** `400`, `$400` and `0x400` are the same. */
export function parseHex(text: string): number | undefined {
  const digits = /^(?:\$|0x)?([0-9a-f]+)$/i.exec(text)?.[1];
  return digits === undefined ? undefined : Number.parseInt(digits, 16);
}

/** Gives the address that a name stands for, if it is known. */
export type NameLookUp = (name: string) => number | undefined;

/** With `lookUp`, what is not a hex number may be `NAME` or `NAME+HEX`. */
export function parseAddress(text: string, lookUp?: NameLookUp): number {
  const [, name, offset = '0'] = /^([a-z_@.][\w@.:]*)(?:\+((?:\$|0x)?[\da-f]+))?$/i.exec(text) ?? [];
  let address = parseHex(text);
  if (address === undefined && lookUp && name !== undefined) {
    const base = parseHex(name) ?? lookUp(name);
    if (base === undefined)
      throw new UserError(
        `"${name}" is not an address or a known name`,
        {},
        'names come from a source file or --symbols',
      );
    address = base + (parseHex(offset) ?? 0);
  }
  if (address !== undefined && address >= 0 && address <= 0xffff) return address;
  throw new UserError(
    `"${text}" is not an address`,
    {},
    `give a hex number from 0 to FFFF${lookUp ? ', or a name' : ''}`,
  );
}

export function parseRange(text: string, lookUp?: NameLookUp): AddressRange {
  const ends = text.split('-');
  if (ends.length > 2) throw new UserError(`"${text}" is not a range`, {}, 'write it like 400-4FF');
  const [first, last = first] = ends.map((end) => parseAddress(end, lookUp));
  if (last < first) throw new UserError(`the range ${text} ends before it starts`);
  return { first, last };
}
