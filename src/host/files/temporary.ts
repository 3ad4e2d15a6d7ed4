// The temporary files that outputs are written to. Each is named after its process, so that one left by a kill is
// known.
import { readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { errorCode } from './read.js';

const TEMPORARY = /^\.microtan-(\d+)-\d+(?:-(\w+))?\.tmp$/;

const swept = new Set<string>();
let made = 0;

/** A folder may be shared with other computers, whose processes cannot be seen from here. */
const thisComputer = (): string => crc32(hostname()).toString(36);

export function temporaryPathIn(folder: string): string {
  sweep(folder);
  return join(folder, `.microtan-${process.pid}-${made++}-${thisComputer()}.tmp`);
}

/** Removes the temporary files of runs that have been killed. */
export function sweep(folder: string): void {
  if (swept.has(folder)) return;
  swept.add(folder);
  try {
    for (const name of readdirSync(folder)) {
      const [, pid, computer = thisComputer()] = TEMPORARY.exec(name) ?? [];
      if (pid && computer === thisComputer() && !isRunning(Number(pid))) rmSync(join(folder, name), { force: true });
    }
  } catch (error) {
    // Tidying is a courtesy. If the folder matters, writing to it will report the fault.
    if (errorCode(error) === undefined) throw error;
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
