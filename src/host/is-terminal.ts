import { closeSync, fstatSync } from 'node:fs';
import { lazyPackage } from '../common/lazy.js';

const tty = lazyPackage<typeof import('node:tty')>('node:tty');

/** A pipe or a file is told apart without loading Node's terminal support. */
export function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && tty().isatty(descriptor);
}

/**
 * As it exits, Node puts the terminal's modes back, and aborts if the terminal has gone. It skips a closed descriptor.
 */
export function releaseClosedTerminal(): void {
  for (const descriptor of [0, 1, 2]) {
    if (fstatSync(descriptor).isCharacterDevice() && !tty().isatty(descriptor)) closeSync(descriptor);
  }
}
