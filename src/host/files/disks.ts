// Disk images on their way into the drives.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { attempt } from '../../common/attempt.js';
import { locate, UserError } from '../../common/errors.js';
import { tracksOfImage } from '../../formats/tandos/raw-image.js';
import { type Disk, UNITS } from '../../machines/drive.js';
import type { Machine } from '../../machines/machine.js';
import type { Inputs } from './inputs.js';
import { splitAt } from './read.js';
import { checkWritable, isDirect } from './write.js';

export interface DiskRequest {
  file: string;
  unit: number;
  isProtected: boolean;
}

export interface OpenedDisk {
  unit: number;
  disk: Disk;
  /** What its file held. */
  image: Uint8Array;
}

/** Each argument is `FILE@UNIT`, or `FILE` for the lowest unit that is left. */
export function placeDisks(disks: readonly string[], protect: readonly number[]): DiskRequest[] {
  const asked = disks.map((argument) => {
    const [file, suffix] = splitAt(argument);
    return { file, unit: suffix === undefined ? undefined : locate({ file }, () => parseUnit(suffix)) };
  });
  const free = [...Array(UNITS).keys()].filter((unit) => !asked.some((other) => other.unit === unit));
  const requests: DiskRequest[] = [];
  for (const { file, unit = free.shift() } of asked) {
    if (unit === undefined) throw new UserError(`there are only ${UNITS} units`, { file });
    const other = requests.find((request) => request.unit === unit);
    if (other) throw new UserError(`unit ${unit} already has ${other.file} in it`, { file });
    requests.push({ file, unit, isProtected: protect.includes(unit) });
  }
  const empty = protect.find((unit) => !requests.some((request) => request.unit === unit));
  if (empty !== undefined)
    throw new UserError(`--protect ${empty}: no --disk is in that unit`, {}, 'units count from 0');
  return requests;
}

export function parseUnit(text: string): number {
  if (/^\d$/.test(text) && Number(text) < UNITS) return Number(text);
  throw new UserError(`there is no unit "${text}"`, {}, `the units are 0 to ${UNITS - 1}`);
}

export function openDisk({ file, unit, isProtected }: DiskRequest, inputs: Inputs): OpenedDisk {
  const image = inputs.bytes(file);
  const tracks = locate({ file }, () => tracksOfImage(image, unit & 1));
  return {
    unit,
    image,
    disk: { label: { file: resolve(file) }, isProtected: isProtected || isReadOnly(file), tracks },
  };
}

/** Two units that wrote to one file would each undo the other's work. */
export function refuseSecondUnit({ drives }: Machine, unit: number, { label, isProtected }: Disk): void {
  const real = (file: string): string => (existsSync(file) ? realpathSync(file) : file);
  const other = drives.findIndex(
    ({ disk }, index) =>
      index !== unit && disk && !(disk.isProtected && isProtected) && real(disk.label.file) === real(label.file),
  );
  if (other >= 0) throw new UserError(`it is already in unit ${other}`, { file: label.file }, 'use a copy');
}

/** The mode is looked at too, since nothing stops root from writing. */
export function isReadOnly(file: string): boolean {
  const answer = attempt(() => {
    checkWritable(file);
    return isDirect(file) || (statSync(file).mode & 0o222) === 0;
  });
  return answer instanceof UserError || answer;
}
