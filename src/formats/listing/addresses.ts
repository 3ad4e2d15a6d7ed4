// Works out how a listing writes its addresses, and checks each against the number of bytes in the row before.
import { describeRange, hex, hex4 } from '../../common/hex.js';
import type { Notices } from '../../common/notices.js';
import type { NumberedLine } from '../text.js';
import { commonest, endOf, parseRow, type Row } from './row.js';

const LINE_NUMBER = /^\s*\d+[:.+]?(?=\s|$)/;
const OD_DIGITS = 7;

/** Blanks out a first column of line numbers, if the addresses step better without it. */
export function withoutLineNumbers(lines: readonly NumberedLine[], notices: Notices): readonly NumberedLine[] {
  const blanked = lines.map(([line, text]): NumberedLine => [line, text.replace(LINE_NUMBER, blanks)]);
  const stepsIn = (some: readonly NumberedLine[]): number =>
    countSteps(some.flatMap(([line, text]) => parseRow(line, text) ?? []).filter(({ bytes }) => bytes.length > 0));
  const steps = stepsIn(blanked);
  if (steps === 0 || steps <= stepsIn(lines)) return lines;
  notices.note('its first column is taken for line numbers');
  return blanked.filter(([, text]) => text.trim() !== '');
}

/** `od` prints seven digits, in octal unless it is told otherwise. Other listings may count in decimal. */
export function chooseRadix(rows: readonly Row[], notices: Notices): void {
  const full = rows.filter(({ bytes }) => bytes.length > 0);
  const digits = commonest(full.map((row) => row.digits.length)) ?? 0;
  if (rows.length < 2 || rows.some((row) => row.digits === '')) return;
  const stepsIn = (radix: number): number =>
    countSteps(rows.map((row) => ({ ...row, address: Number.parseInt(row.digits, radix) })));
  const radixes =
    digits === OD_DIGITS ? [8, 16, 10] : stepsIn(10) === rows.length - 1 && rows.length > 2 ? [16, 10] : [16];
  const possible = radixes.filter((radix) => full.every((row) => isIn(radix, row.digits)));
  const [radix, ...tied] = possible.filter((each) => stepsIn(each) === Math.max(...possible.map(stepsIn)));
  if (radix === 16) return;
  for (const row of rows) row.address = Number.parseInt(row.digits, radix);
  const message = `its addresses are read as ${radix === 8 ? 'octal' : 'decimal'}`;
  if (digits < OD_DIGITS || (tied.length > 0 && rows[0].address > 7))
    notices.warn(`${message}, though they could be hex`);
  else notices.note(message);
}

/** Warns where a row's address or length breaks the pattern of the rest, as a slip in typing or scanning would. */
export function checkSteps(rows: readonly Row[], notices: Notices): void {
  const joined = rows.filter((row, index) => endOf(row) === rows[index + 1]?.address);
  const width = commonest(joined.map(({ bytes }) => bytes.length)) ?? rows[0]?.bytes.length;
  const isRegular = width >= 4 && joined.every(({ bytes }) => bytes.length === width);
  const style = commonest(rows.filter(({ digits }) => digits !== '').map(styleOf));
  const spacing = commonest(rows.slice(1).map((row, index) => row.line - rows[index].line));
  for (const [index, row] of rows.entries()) {
    const [before, after] = [rows[index - 1], rows[index + 1]];
    const expected = expectedAddress(row, before, after);
    const place = { line: row.line };
    const isAlone = !(before && endOf(before) === row.address) && endOf(row) !== after?.address;
    if (isAlone && expected !== undefined)
      notices.warn(`the address ${row.digits} is out of step`, place, `is ${hex4(expected)} meant?`);
    else if (isAlone && row.digits !== '' && differs(styleOf(row), style))
      notices.warn(`this line is loaded at ${hex4(row.address)}, but is written unlike the other rows`, place);

    if (!after && before && isRegular && joined.length > 0 && !row.confirmed) checkLastRow(row, before, width, notices);

    const missing = after ? after.address - endOf(row) : 0;
    const isUnbroken = after && after.line - row.line <= (spacing ?? 1) && isRegular && joined.length > 0;
    const isSlip =
      isUnbroken && row.bytes.length === width && missing !== width && differsByADigit(endOf(row), after.address);
    if (isSlip && expected === undefined && expectedAddress(after, row, rows[index + 2]) === undefined)
      notices.warn(
        `the address ${after.digits} does not follow from the row before, which ends at ${hex4(endOf(row) - 1)}`,
        { line: after.line },
      );
    // A blank line or a comment shows that a jump is meant.
    if (missing <= 0 || after.line - row.line > (spacing ?? 1) || (spacing !== 1 && joined.length === 0)) continue;
    const range = describeRange({ first: endOf(row), last: after.address - 1 });
    const rowWidth = isRegular ? width : Math.max(row.bytes.length, after.bytes.length);
    if (rowWidth >= 4 && after.address - row.address === rowWidth && !row.confirmed)
      notices.warn(`this row has ${row.bytes.length} of ${rowWidth} bytes, so nothing is loaded at ${range}`, place);
    else if (isRegular && joined.length > 0 && missing === width && row.bytes.length === width)
      notices.warn(`a row seems to be missing after this one, so nothing is loaded at ${range}`, place);
    else if (missing <= 2 && !row.confirmed) notices.warn(`nothing is loaded at ${range}, just after this row`, place);
  }
}

/** No later address can show up a fault in the last row, but its shape can. */
function checkLastRow({ bytes, items, dataItems, line }: Row, before: Row, width: number, notices: Notices): void {
  const hasHole = items.slice(1, dataItems).some(({ gap }, index) => gap > (before.items[index + 1]?.gap ?? gap) + 2);
  if (bytes.length > width) notices.warn(`this row has ${bytes.length} bytes, and the others have ${width}`, { line });
  else if (hasHole) notices.warn('this row has a gap, and the bytes after it are moved up to fill it', { line });
}

function differsByADigit(first: number, second: number): boolean {
  return [...hex4(first ^ second)].filter((digit) => digit !== '0').length === 1;
}

/** The address that would join a row to both its neighbours, or to one of them if a digit were added or removed. */
function expectedAddress(row: Row, before: Row | undefined, after: Row | undefined): number | undefined {
  const [fromBefore, fromAfter] = [before && endOf(before), after && after.address - row.bytes.length];
  if (fromBefore === fromAfter) return fromBefore;
  const written = row.digits.toUpperCase();
  const isNear = (address: number | undefined, neighbour: Row | undefined): boolean => {
    const meant = hex(address ?? 0, neighbour?.digits.length ?? 0);
    return address !== undefined && (lacksOneOf(written, meant) || lacksOneOf(meant, written));
  };
  return isNear(fromBefore, before) ? fromBefore : isNear(fromAfter, after) ? fromAfter : undefined;
}

function lacksOneOf(shorter: string, longer: string): boolean {
  return [...longer].some((_, index) => longer.slice(0, index) + longer.slice(index + 1) === shorter);
}

/** The punctuation, and the width if the address is padded to one. */
function styleOf({ style, digits }: Row): string {
  // Between Zillion's braces, a short address looks just like a byte.
  if (digits.length < 3 && !style.endsWith(':')) return 'short';
  return digits.length > 1 && digits.startsWith('0') ? `${style} ${digits.length}` : style;
}

function differs(style: string, usual = ''): boolean {
  const [[punctuation, width], [usualPunctuation, usualWidth]] = [style.split(' '), usual.split(' ')];
  return punctuation !== usualPunctuation || (width !== undefined && usualWidth !== undefined && width !== usualWidth);
}

function countSteps(rows: readonly Row[]): number {
  return rows.filter((row, index) => endOf(row) === rows[index + 1]?.address).length;
}

function isIn(radix: number, digits: string): boolean {
  return [...digits].every((digit) => Number.parseInt(digit, 16) < radix);
}

function blanks(text: string): string {
  return text.replace(/\S/g, ' ');
}
