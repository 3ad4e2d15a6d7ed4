// A disk image among the other formats: knowing one, and taking a program from it.

import { attempt } from '../../common/attempt.js';
import { UserError } from '../../common/errors.js';
import { describeRange, overlap } from '../../common/hex.js';
import { ImageBuilder, rangeOf, type Segment } from '../../common/image.js';
import { listed } from '../../common/listed.js';
import type { Notices } from '../../common/notices.js';
import { MOST_TRACKS } from '../../machines/drive.js';
import type { BasicProgram, Program } from '../content.js';
import { looksLikeText } from '../text.js';
import type { Block } from './blocks.js';
import { containerError } from './containers.js';
import { describeBlock, findFile, type Holding, namesOn, readFile } from './files.js';
import { geometriesOfSize } from './geometry.js';
import { BASIC_ENDING, partsOf } from './names.js';
import { isOnDisk, isSameSector, SECTOR_BYTES } from './sectors.js';
import { readAllocation, tracksOnEachUnit, USUAL_DIRECTORY } from './system-sector.js';
import { openVolume, summariseDamage } from './volume.js';

export const DISK_FORMAT = 'TANDOS disk image';

const FEWEST_TRACKS = 35;
const CARD_RAM = { first: 0xb800, last: 0xbbff };

/**
 * A raw image has no signature. Two plausible fields are enough, so that a cut-off or damaged image is still recognised
 * and gets a clear error.
 */
export function isDiskImage(file: Uint8Array): boolean {
  if (file.length < SECTOR_BYTES) return false;
  const { firstDirectory, free, used } = readAllocation(file);
  const geometries = geometriesOfSize(file.length);
  const units = tracksOnEachUnit(file);
  const listsUnits = units[0] > 0 && units.every((n) => n === 0 || (n >= FEWEST_TRACKS && n <= MOST_TRACKS));
  if (isSameSector(firstDirectory, USUAL_DIRECTORY)) return geometries.length > 0 || listsUnits;
  const hasTotals = free + used > 0 && free + used < file.length / SECTOR_BYTES;
  const hasDirectory = geometries.some((geometry) => isOnDisk(geometry, firstDirectory));
  return geometries.length > 0 && hasTotals && (hasDirectory || listsUnits) && !looksLikeText(file);
}

/** For a file that was not recognised: what is wrong with it, if it seems to be meant as a disk. */
export function whyNotADisk(file: Uint8Array, name: string): UserError | undefined {
  if (!/\.(img|dsk)$/i.test(name)) return containerError(file);
  const volume = attempt(() => openVolume(file));
  return volume instanceof UserError ? volume : undefined;
}

export function readFromDisk(image: Uint8Array, wanted: string | undefined, notices: Notices): Program | BasicProgram {
  const volume = openVolume(image);
  if (wanted === undefined) {
    const damage = volume.damage.length > 0 ? `; ${summariseDamage(volume.damage)}` : '';
    throw new UserError(
      `it is a disk, which holds ${namesOn(volume)}${damage}`,
      {},
      `${volume.files.length > 0 ? 'choose one with --name, or ' : ''}put the disk in a drive with --disk IMAGE`,
    );
  }
  const file = findFile(volume, wanted, notices);
  const content = contentOf(file.name, readFile(volume, file), notices);
  const others = volume.files.filter((other) => other !== file).map(({ name }) => name);
  if (others.length > 0) notices.note(`passed over the rest of the disk: ${listed(others)}`);
  return content;
}

export function contentOf(name: string, holding: Holding, notices: Notices): Program | BasicProgram {
  if (holding.kind === 'basic') return holding;
  if (holding.kind === 'data')
    throw new UserError(`${name} is BASIC's data, and not a program`, {}, '"microtan disk get" writes it as text');
  const { blocks, start } = holding;
  if (partsOf(name)[1] === BASIC_ENDING)
    notices.warn(`${name} is not as disk BASIC saves a program, so it is taken as plain memory`);
  const segments = segmentsOf(name, blocks, notices);
  for (const block of blocks.filter(({ page }) => page !== 0))
    notices.warn(
      `${name} has ${describeRange(rangeOf(block))} in memory page ${block.page}; the page is not kept, so this is taken as page 0`,
    );
  const isUtility = blocks.some((block) => overlap(rangeOf(block), CARD_RAM));
  return { kind: 'program', segments, start, ...(isUtility && { needsTandos: true }) };
}

/** Files that were joined may overlap. TANDOS loads their blocks in order, so the last wins. */
function segmentsOf(name: string, blocks: readonly Block[], notices: Notices): Segment[] {
  const memory = new Uint8Array(0x10000);
  const loadedBy = new Array<Block | undefined>(memory.length);
  for (const block of blocks) {
    const { first, last } = rangeOf(block);
    const earlier = [...new Set(loadedBy.slice(first, last + 1))].filter((other) => other !== undefined);
    const otherPage = earlier.find(({ page }) => page !== block.page);
    if (otherPage)
      throw new UserError(
        `${name} has both ${describeBlock(otherPage)} and ${describeBlock(block)}, which cannot share one memory`,
        {},
        'TANDOS can load it, with --disk IMAGE',
      );
    if (earlier.length > 0)
      notices.warn(`in ${name}, ${describeBlock(block)} loads over part of ${describeBlock(earlier[0])}`);
    memory.set(block.bytes, first);
    loadedBy.fill(block, first, last + 1);
  }
  const image = new ImageBuilder();
  for (const { address, bytes } of blocks) image.add(address, memory.subarray(address, address + bytes.length), {});
  return image.segments();
}
