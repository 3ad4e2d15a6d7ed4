// The lines of a listing that are not rows of bytes: titles, comments and commands.
import { UserError } from '../../common/errors.js';
import type { Segment } from '../../common/image.js';
import { type Notices, quoted } from '../../common/notices.js';
import { notHex } from '../records.js';
import type { NumberedLine } from '../text.js';
import { hasRunOfBytes, mayBeData, NEARLY_HEX } from './remarks.js';
import { endOf, isByte, itemsOf, type Row, remarkOf } from './row.js';

export const COMMENT = /^(?:[;#*|]|\/\/)/;
const REGISTERS = /^[\dA-F]{4} {2}[2367ABEF][\dA-F](?: {2}[\dA-F]{2}){4}█?$/i;
/** What is printed beside memory, and would otherwise look like bytes. */
const OTHER_OUTPUT: readonly [what: string, pattern: RegExp][] = [
  ["the serial port's registers", /^6551 data /],
  ['a profile', /^\d+ +\d+\.\d +\d+ +\d+ {2}[\dA-F]{4}\b/i],
];

export function isTranscript(lines: readonly NumberedLine[]): boolean {
  return lines.some(([, text]) => /^\s*(?:TANBUG|[GL][\dA-F]{1,4}(?:,[\dA-F]+)?)\s*$/i.test(text));
}

/** The registers are five bytes after an address, so they count only where a monitor is known to be speaking. */
export function otherOutputIn(text: string, fromMonitor: boolean): string | undefined {
  if (fromMonitor && REGISTERS.test(text.trim())) return "the monitor's registers";
  return OTHER_OUTPUT.find(([, pattern]) => pattern.test(text.trim()))?.[0];
}

/** The columns' numbers, as in `ADDR 00 01 02 03`. */
export function isHeading(text: string): boolean {
  const words = text
    .slice(0, 200)
    .replace(/^\s*[a-z]*[g-z][a-z]*\b\W*/i, '')
    .trim()
    .split(/[\s+]+/)
    .filter(Boolean);
  return (
    words.length >= 4 &&
    words.every((word, column) => /^[\da-f]{1,2}$/i.test(word) && Number.parseInt(word, 16) === column)
  );
}

/** A title such as "1981 AD Space Game" reads as a row, but lies outside the listing and joins no other row. */
export function isTitle(row: Row, rows: readonly Row[]): boolean {
  const others = rows.filter((other) => other !== row && other.bytes.length > 0);
  const isProse = /^[a-z(]/i.test(remarkOf(row)) || row.style !== others[0]?.style || !/\d/.test(row.digits);
  return (
    /^(?:19[5-9]\d|20\d\d|6502|Feb|Dec)$/i.test(row.digits) &&
    isProse &&
    row.bytes.length <= 2 &&
    others.length > 0 &&
    (row.line < others[0].line || row.line > others[others.length - 1].line) &&
    !others.some((other) => endOf(other) === row.address || other.address === endOf(row))
  );
}

/** Passes over a line, with a warning or an error if it could be a damaged row or a damaged start line. */
export function checkOtherLine(line: number, text: string, hasBanner: boolean, notices: Notices): void {
  const items = itemsOf(text);
  const isComment = COMMENT.test(text);
  const isCommand = /^L[\da-f]+,[\da-f]+$/i.test(text) || (hasBanner && /^[A-Z][\dA-F,=?█]*$/i.test(text));
  if (/^M[\da-f]{1,4},[\da-f]{2}/i.test(text)) {
    notices.warn("what the monitor's M command shows or stores is not loaded", { line }, 'list it with L');
  } else if (isCommand) {
    notices.passOver(line, 'a monitor command');
  } else if (!isComment && (hasBytes(items.map((item) => item.text)) || hasRunOfBytes(items))) {
    const address = items[0].text.replace(/[:-]$/, '');
    const stray = /[^\da-f]/i.exec(address)?.[0];
    if (stray && address.length > 2 && NEARLY_HEX.test(address) && isByte(items[1])) throw notHex(stray, address);
    throw new UserError('this line has bytes, but does not start with an address');
  } else if (mayBeData(text) || (!isComment && /\d/.test(text) && mayBeData(text.replace(/g|r$/i, '')))) {
    notices.warn(`${quoted(text)} is neither a row of bytes nor a start address, and is not used`, { line });
  } else {
    notices.passOver(line, isComment ? 'a comment' : 'text');
  }
}

/** Whether the words begin as a row would if its address were lost or spoilt. */
function hasBytes([first = '', second = '', third = '']: readonly string[]): boolean {
  const isData = (word: string): boolean => /^(?:[\da-f]{2})+$/i.test(word);
  const isSpoiltAddress = (word: string): boolean => /\d/.test(word) && word.replace(/[\da-f:]/gi, '').length <= 1;
  if (/^[\da-f]{2}$/i.test(first) && (second === '' || second === ';' || isData(second))) return true;
  if (!isSpoiltAddress(first) && !/^\W$/.test(first)) return false;
  return isData(second) || ((/^[\da-f]*:?$/i.test(second) || second === '-') && isData(third));
}

/** Warns if a remark or a comment holds the very row that is missing beside it, as when a line ending has been lost. */
export function checkForJoinedRow(
  line: number,
  text: string,
  joins: (row: Segment) => boolean,
  notices: Notices,
): void {
  const [start] = /(?<=\S)G[\dA-F]{4}$|(?<=\S)\d[\dA-F]{2,3}R$/.exec(text.trimEnd().slice(-8)) ?? [];
  if (start && !/\s/.test(text.trim()))
    notices.warn(`${start} is in a remark, so it does not give the start`, { line });
  for (const [whole, digits, bytes] of text.matchAll(/([\da-f]{4}) ?[:-]?((?: {1,2}(?:[\da-f]{2})+\b)+)/gi)) {
    if (joins({ address: Number.parseInt(digits, 16), bytes: Buffer.from(bytes.replaceAll(' ', ''), 'hex') }))
      notices.warn(`${quoted(whole)} looks like a row, but is in a remark and is not loaded`, { line });
  }
}
