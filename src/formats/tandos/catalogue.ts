// A disk's directory, as a person reads it.

import { attempt } from '../../common/attempt.js';
import { UserError } from '../../common/errors.js';
import { describeHolding, readFile } from './files.js';
import type { DiskFile, Volume } from './volume.js';

interface Catalogue {
  /** A line for each file. */
  rows: string[];
  /** The volume's own, and what is wrong inside its files. */
  damage: string[];
}

const LONGEST_NAME = 10;

export function catalogueOf(volume: Volume): Catalogue {
  const damage = new Set(volume.damage);
  const describe = (file: DiskFile): string => {
    const holding = attempt(() => readFile(volume, file));
    if (!(holding instanceof UserError)) return describeHolding(holding);
    damage.add(holding.reason);
    return 'damaged';
  };
  const rows = volume.files.map(
    (file) =>
      `${file.name.padEnd(LONGEST_NAME)} ${String(file.length).padStart(3)}  ${describe(file)}${file.isProtected ? ', protected' : ''}`,
  );
  return { rows, damage: [...damage] };
}

export function describeSpace({ allocation: { used, free } }: Volume): string {
  return `${used} used, ${free} free`;
}

export function describeGeometry({ disk: { tracks, sectors } }: Volume): string {
  return `${tracks} track${tracks === 1 ? '' : 's'} of ${sectors} sectors`;
}
