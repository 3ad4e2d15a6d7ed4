// The names of files: NAME or NAME.END, which a directory keeps as six characters and three.
import { UserError } from '../../common/errors.js';
import { quoted } from '../../common/notices.js';
import { padded, spell, unpadded } from './text.js';

export const BASIC_ENDING = 'BAS';
export const DATA_ENDING = 'BDT';

const STEM_BYTES = 6;
const ENDING_BYTES = 3;
/** Small letters are spelt out too, so that a name can be asked for in either case. */
const NOT_PLAIN = /[^!-`]|[./\\]/g;

export function nameIn(entry: Uint8Array): string {
  const [stem, ending] = [entry.subarray(0, STEM_BYTES), entry.subarray(STEM_BYTES, STEM_BYTES + ENDING_BYTES)].map(
    (field) => spell(unpadded(field), NOT_PLAIN),
  );
  return ending === '' && stem !== '' ? stem : `${stem}.${ending}`;
}

export function nameBytes(name: string): number[] {
  const [stem, ending] = partsOf(name);
  return [...padded(stem, STEM_BYTES), ...padded(ending, ENDING_BYTES)];
}

export function partsOf(name: string): [stem: string, ending: string] {
  const [stem, ending = ''] = name.split('.');
  return [stem, ending];
}

/** A name that TANDOS could be asked for, in capitals. */
export function checkedName(text: string): string {
  if (/^[a-z\d]{1,6}(\.[a-z\d]{0,3})?$/i.test(text)) return text.toUpperCase().replace(/\.$/, '');
  throw new UserError(
    `${quoted(text)} cannot be a name on a disk`,
    {},
    'use up to six letters or digits, and up to three more after a full stop',
  );
}

/** As much of any text as can be a name, which may be nothing. */
export function nameFrom(text: string, length: number = STEM_BYTES): string {
  return text
    .replace(/[^a-z\d]/gi, '')
    .slice(0, length)
    .toUpperCase();
}

/** The files with exactly this name or, failing that, with this name and any ending. */
export function called<T extends { name: string }>(wanted: string, files: readonly T[]): T[] {
  const name = wanted.toUpperCase();
  const exact = files.filter((file) => file.name === name || `${file.name}.` === name);
  return exact.length > 0 ? exact : files.filter((file) => partsOf(file.name)[0] === name);
}
