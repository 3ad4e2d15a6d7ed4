// Finding a file on a disk, and what it holds.

import { attempt } from '../../common/attempt.js';
import { UserError } from '../../common/errors.js';
import { describeRange, hex4 } from '../../common/hex.js';
import { rangeOf } from '../../common/image.js';
import { listed } from '../../common/listed.js';
import type { Notices } from '../../common/notices.js';
import type { BasicProgram } from '../content.js';
import { basicIn } from './basic-file.js';
import { type Block, type ProgramFile, readBlocks } from './blocks.js';
import { readDataLines } from './data-file.js';
import { called, DATA_ENDING, partsOf } from './names.js';
import { payloadAt } from './sectors.js';
import { type DiskFile, describeDamage, summariseDamage, type Volume } from './volume.js';

export type Holding = ({ kind: 'code' } & ProgramFile) | BasicProgram | { kind: 'data'; lines: Uint8Array[] };

const MOST_BLOCKS_SHOWN = 4;

export function namesOn({ files }: Volume): string {
  return listed(files.map(({ name }) => name)) || 'no files';
}

export function findFile(volume: Volume, wanted: string, notices: Notices): DiskFile {
  const matches = called(wanted, volume.files);
  const [file] = matches;
  const damage = volume.damage.length > 0 ? summariseDamage(volume.damage) : undefined;
  if (!file) throw new UserError(`there is no ${wanted} on the disk, which holds ${namesOn(volume)}`, {}, damage);
  if (matches.some(({ name }) => name !== file.name))
    throw new UserError(
      `${wanted} could be any of ${listed(matches.map(({ name }) => name))}`,
      {},
      'give its ending too',
    );
  if (matches.length > 1)
    notices.warn(`the disk has ${matches.length} files called ${file.name}, and the first was taken`);
  if (damage && !file.fault) notices.warn(`${file.name} is sound, but ${damage}`);
  return file;
}

export function readFile({ disk }: Volume, { name, ids, fault }: DiskFile): Holding {
  if (fault) throw new UserError(describeDamage(name, fault));
  const payloads = ids.map((id) => payloadAt(disk, id));
  // A file may have been renamed, so its ending says only what to try first.
  const [expected, other] = partsOf(name)[1] === DATA_ENDING ? [readData, readProgram] : [readProgram, readData];
  const holding = attempt(() => expected(payloads));
  if (!(holding instanceof UserError)) return holding;
  const renamed = attempt(() => other(payloads));
  // A program that has been wiped would pass for data with no lines.
  if (renamed instanceof UserError || (renamed.kind === 'data' && renamed.lines.length === 0))
    throw new UserError(`${name} is damaged: ${holding.reason}`);
  return renamed;
}

export function describeHolding(holding: Holding): string {
  if (holding.kind === 'basic') return `BASIC, ${holding.bytes.length} bytes`;
  if (holding.kind === 'data') return `data, ${holding.lines.length} line${holding.lines.length === 1 ? '' : 's'}`;
  const { blocks, start } = holding;
  const shown = blocks.slice(0, MOST_BLOCKS_SHOWN).map(describeBlock).join(' ');
  const more = blocks.length > MOST_BLOCKS_SHOWN ? ` and ${blocks.length - MOST_BLOCKS_SHOWN} more` : '';
  return `${shown}${more}, ${start === undefined ? 'no start address' : `starts at ${hex4(start)}`}`;
}

export function describeBlock(block: Block): string {
  return `${describeRange(rangeOf(block))}${block.page === 0 ? '' : ` in page ${block.page}`}`;
}

function readProgram(payloads: readonly Uint8Array[]): Holding {
  const file = readBlocks(payloads);
  return basicIn(file) ?? { kind: 'code', ...file };
}

function readData(payloads: readonly Uint8Array[]): Holding {
  return { kind: 'data', lines: readDataLines(payloads) };
}
