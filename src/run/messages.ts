// What to tell a person when a run does not go as they hoped.
import { hex2, hex4 } from '../common/hex.js';
import { describeKey } from '../common/keys.js';
import type { Machine } from '../machines/machine.js';
import { HOW_TO_ADD_ROMS } from './loading.js';
import type { Stop } from './player.js';

const SOCKETS: readonly [start: number, usualRom: string][] = [
  [0xf000, 'XBUG'],
  [0xe800, 'Toolkit'],
  [0xc000, 'BASIC'],
];

export function describeEmptySocket(address: number, machine: Machine): string {
  const [, rom] = SOCKETS.find(([start]) => address >= start) ?? SOCKETS[0];
  const remedy = machine.config.model === 'bare' ? 'the bare board has no socket for it' : HOW_TO_ADD_ROMS;
  return `no ${rom} is fitted, and the CPU has run into its empty socket at ${hex4(address)}; ${remedy}`;
}

/** Nothing for the stops that are no failure. */
export function describeStop(
  { reason, expected, key }: Stop,
  machine: Machine,
  timeoutSeconds: number,
): string | undefined {
  const { pc } = machine.cpu;
  if (reason === 'jam') return `the CPU jammed on opcode ${hex2(machine.peek(pc))} at ${hex4(pc)}`;
  if (reason === 'expect')
    return `expected "${expected}", but the guest ${machine.stopped ? 'halted' : 'is waiting for a key'} and has not shown it`;
  if (reason !== 'timeout') return undefined;
  if (expected !== undefined) return `timeout: "${expected}" was not shown within ${timeoutSeconds}s (PC ${hex4(pc)})`;
  const example = key === undefined ? '' : `, as in <WAIT 1s>${describeKey(key)}<WAIT 1s>`;
  return (
    `timeout: the guest did not wait for a key within ${timeoutSeconds}s (PC ${hex4(pc)}); for a program that keeps ` +
    `working or blinks its cursor while it reads keys, use <WAIT 1s> before each key and at the end${example}, or else raise --timeout`
  );
}
