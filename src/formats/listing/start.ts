// Where a listing says that its program starts.
import { covers, hex4 } from '../../common/hex.js';
import { rangeOf, type Segment } from '../../common/image.js';
import type { Notices } from '../../common/notices.js';
import type { Program } from '../content.js';
import type { NumberedLine } from '../text.js';
import { COMMENT } from './other-lines.js';
import { type Row, remarkOf } from './row.js';

/** TANBUG's `G400`, Wozmon's `400R` and the Apple II's `400G`. */
const START = /^(?:g([\da-f]{1,4})|\*?([\da-f]{1,4}) ?[rg])(?:$|\s+(.*))/i;

/**
 * Finds the start, and returns the lines that are not about it. A line such as "G3ABC wrote this" counts only if its
 * address is in the program.
 */
export function takeStart(
  lines: readonly NumberedLine[],
  segments: readonly Segment[],
  notices: Notices,
): { start: number | undefined; others: NumberedLine[] } {
  let start: number | undefined;
  const others = lines.filter(([line, text]) => {
    const [whole, before, after, words = ''] = START.exec(text.trim()) ?? [];
    if (whole === undefined) return true;
    const address = Number.parseInt(before ?? after, 16);
    const isLoaded = segments.some((segment) => covers(rangeOf(segment), address));
    const isBare = words === '' || COMMENT.test(words);
    if (/^[\da-f]{1,3}\b/i.test(words) || (!isLoaded && (!isBare || !/\d/.test(whole)))) return true;
    if (start !== undefined && address !== start)
      notices.warn(`this start address is not used, since ${hex4(start)} was given first`, { line });
    else if (!isLoaded) notices.warn(`it starts at ${hex4(address)}, where it loads nothing`, { line });
    start ??= address;
    return false;
  });
  return { start, others };
}

/** In an assembler's listing, the address of the label `start`, or else of the one that END names. */
export function labelledStart(rows: readonly Row[], others: readonly NumberedLine[]): number | undefined {
  const sources = [...rows.map((row): NumberedLine => [row.line, remarkOf(row).slice(0, 200)]), ...others];
  const ended = sources.map(([, text]) => /^\s*\.?end\s+([a-z_]\w*)\s*(?:;.*)?$/i.exec(text)?.[1]).find(Boolean);
  const lineOf = (name: string): number | undefined => {
    const label = new RegExp(
      `^(?:;;)?(?:[^;]*\\t)?(?:\\d+:?\\s+)?\\.?${name}(?::|\\s+[a-z]{3}\\b(?!\\s+\\w+\\s+\\w))`,
      'i',
    );
    const alone = new RegExp(`^[;|\\s]*${name}:\\s*(?:;.*)?$`, 'i');
    return sources.find(([, text], index) => (index < rows.length ? label : alone).test(text))?.[0];
  };
  const line = lineOf('start') ?? (ended === undefined ? undefined : lineOf(ended));
  return line === undefined ? undefined : rows.find((row) => row.line >= line && row.bytes.length > 0)?.address;
}

/** A start that is only mentioned, as in "To run, type G402", is too doubtful to use. */
export function checkStartInWords(
  lines: readonly NumberedLine[],
  { start, segments }: Program,
  notices: Notices,
): void {
  for (const [line, text] of lines) {
    const digits = /(?:\sG|\b(?:start|entry|run)[a-z ]{0,16}[\s:=$]+)(\d[\da-f]{2,3})\b/i.exec(text.slice(0, 200))?.[1];
    const address = Number.parseInt(digits ?? '', 16);
    if (address !== (start ?? segments[0].address) && segments.some((segment) => covers(rangeOf(segment), address)))
      notices.warn(`this line is not taken for the start`, { line }, `if it is, add a line G${hex4(address)}`);
  }
}
