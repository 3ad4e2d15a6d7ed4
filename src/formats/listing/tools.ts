// The listings of particular tools, whose fixed columns say more than their items do. Each line is rewritten as an
// ordinary row. A heading or a summary is left as it is, to be judged like any other text.
import { locate, UserError } from '../../common/errors.js';
import { hex4, hexBytes } from '../../common/hex.js';
import type { Notices } from '../../common/notices.js';
import type { NumberedLine } from '../text.js';
import { mayBeData, SOURCE_MARK } from './remarks.js';

interface Tool {
  name: string;
  /** A line that only this tool prints. */
  mark: RegExp;
  /**
   * Each pattern has the groups `address`, `bytes`, `source` and `cut`, which marks bytes left out. Any may be absent.
   */
  layouts: readonly RegExp[];
  /** Whether a line with no bytes still shows the true address, so that a jump means that bytes were left out. */
  showsEveryAddress?: boolean;
}

const TOOLS: readonly Tool[] = [
  {
    name: 'microtan',
    mark: /^(?:[\dA-F]{4}(?: [\dA-F]{2}){1,4} {2,11}| {18})\|(?! *(?:[\da-f]{2}\b ?)+$)/i,
    layouts: [
      /^ *(?:(?<address>[\dA-F]{4})(?<bytes>(?: [\dA-F]{2}){1,4}) {2,})?\|(?<source>| .*)$/i,
      /^ *(?<address>[\dA-F]{4})(?<bytes>(?: [\dA-F]{2}){1,4}) *$/i,
    ],
  },
  {
    name: 'ca65',
    mark: /^[\dA-F]{6}[r ] \d+(?: {2}(?! \S)|$)/i,
    layouts: [
      /^(?<address>[\dA-F]{6}[r ]) \d[\d ] (?<bytes>(?:(?:[\dA-F]{2}|rr|xx) )* *)(?<=^.{24})(?<source>.*)/i,
      /^(?<address>[\dA-F]{6}[r ]) \d[\d ]?(?<bytes>(?: (?:[\dA-F]{2}|rr|xx)){0,4}) *$/i,
    ],
    showsEveryAddress: true,
  },
  {
    name: 'ACME',
    mark: /^; \*{8} Source: /i,
    layouts: [
      /^ *\d+ {2}(?<address>[\da-f]{4}) (?<bytes>(?:[\da-f]{2}){1,8})(?:(?<cut>\.\.\.)| {3}|$)(?<source>.*)/i,
      /^ *\d+(?: {20}(?<source>.*))?$/,
    ],
  },
  {
    name: 'DASM',
    mark: /^-{7} FILE .* LEVEL \d/i,
    layouts: [
      /^ *\d+ [ U][\da-f]{4}\b.*\s(?<source>\S+\s+(?:=|equ|set)\s.*)/i,
      /^ *\d+ {2}(?<address>[\da-f]{4})\t\t {7}(?<bytes>(?:[\da-f]{2} ?){1,4})(?<cut>\*)?(?<source>.*)/i,
      /^ *\d+ [ U][\da-f]{4}(?: \?{4})?(?:\t{3}(?<source>.*))?$/i,
      /^ *\d+ U(?<source>.*)/i,
    ],
  },
  {
    name: '64tass',
    mark: /^; 64tass /,
    layouts: [
      /^(?:\d*\t)?[.>](?<address>[\da-f]{4})\t(?:(?:[\da-f]{4})?\t)?(?<bytes>(?:[\da-f]{2}(?: [\da-f]{2})*)?)(?<source>\t.*|)$/i,
      /^(?:\d*\t)?(?:=\S*|:\d+)?\t(?<source>.*)|^=/,
    ],
  },
  {
    name: 'AS65',
    mark: /^AS65 Assembler/i,
    layouts: [
      /^(?<address>[\da-f]{4}) : (?<bytes>(?:[\da-f]{2})+)(?<cut>\.\.)?(?<source>[ >].*|$)/i,
      /^(?:[\da-f]{4,8} [=:])? {12}(?<source>.*)/i,
    ],
  },
];

const SREC_CAT_ROW = /^(?<address>[\dA-F]{8}):(?<cells>(?: (?:[\dA-F]{2}| {2}))+) {2}#/i;
/** `hexdump` and `od` print words unless they are told otherwise, in hex or in octal. */
const WORDS_ROW = /^(?<address>[\da-f]{6,7})(?<words>(?: +[\da-f]{4})+|(?: [\da-f]{8})+|(?: [01][0-7]{5})+) *$/i;

export function toolOf(lines: readonly NumberedLine[]): Tool | undefined {
  return TOOLS.find(({ mark }) => lines.some(([, text]) => mark.test(text)));
}

export function asPlainRows(lines: readonly NumberedLine[], notices: Notices): NumberedLine[] {
  const tool = toolOf(lines);
  if (tool) return fromTool(lines, tool, notices);
  const wordRows = lines.filter(([, text]) => WORDS_ROW.test(text)).length;
  const hasWords = wordRows > 0 && lines.some(([, text]) => /^(?:[\da-f]{6}\s*$|[\da-f]{7}(?:\s|$))/i.test(text));
  if (hasWords) notices.note('its words are read low byte first, as hexdump and od print them on a PC');
  return lines.flatMap(([line, text], index) =>
    (hasWords ? [fromWords(text, lines[index + 1]?.[1] ?? '')] : fromSrecCat(text)).map(
      (row): NumberedLine => [line, row],
    ),
  );
}

function fromTool(lines: readonly NumberedLine[], tool: Tool, notices: Notices): NumberedLine[] {
  let expected: NumberedAddress | undefined;
  return lines.flatMap(([line, text]): NumberedLine[] => {
    const layout = tool.layouts.find((pattern) => pattern.test(text));
    if (!layout && /^\W*\d/.test(text) && mayBeData(text))
      throw new UserError(`this line does not fit the columns of a listing from ${tool.name}`, { line });
    if (!layout) return [[line, text]];
    const { address = '', bytes = '', source = '', cut } = layout.exec(text)?.groups ?? {};
    const digits = bytes.replace(/ |xx/gi, '');
    locate({ line }, () => checkIsLinked(address, digits));
    const at = Number.parseInt(address, 16);
    const shortened = cut ? line : tool.showsEveryAddress && expected && at > expected.address && expected.line;
    if (shortened)
      notices.warn(
        `${tool.name} printed only the first bytes of this line, so the rest are not loaded`,
        { line: shortened },
        "load the assembler's own output",
      );
    const isData = digits !== '' && !/xx/i.test(bytes);
    expected = isData ? { line, address: at + digits.length / 2 } : undefined;
    if (/[\dA-F]{6}[r ] \d {2}\w\w |[\dA-F]{4}(?: [\dA-F]{2})+ {2,}\|/.test(source))
      notices.warn('another row seems to be joined to this line, and is not loaded', { line });
    if (digits !== '') {
      return [
        [
          line,
          `${hex4(at)} ${hexBytes(Buffer.from(digits, 'hex'))}${source.trim() && `    ${SOURCE_MARK}${source.trim()}`}`,
        ],
      ];
    }
    // Of the lines that make no bytes, only a label that gives the start is of any use.
    if (/^\s*start:/i.test(source)) return [[line, `; ${source.trim()}`]];
    notices.passOver(line, 'source or a remark');
    return [];
  });
}

interface NumberedAddress {
  line: number;
  address: number;
}

function checkIsLinked(address: string, digits: string): void {
  if (digits !== '' && /r/i.test(address + digits))
    throw new UserError('the linker had still to place this code', {}, 'load what ld65 writes, or the source');
}

/** A dump may end in part of a word, which its closing address shows. */
function fromWords(text: string, nextLine: string): string {
  const { address, words } = WORDS_ROW.exec(text)?.groups ?? {};
  if (words === undefined) return text;
  const bytes = words
    .trim()
    .split(/ +/)
    .map((word) => (word.length === 6 ? hex4(Number.parseInt(word, 8)) : word))
    .flatMap((word) => [...Buffer.from(word, 'hex').reverse()]);
  const wordBytes = / [\da-f]{8}/i.test(words) ? 4 : 2;
  const lastDigit = Number.parseInt(/^[\da-f]{5,6}([\da-f])\s*$/i.exec(nextLine)?.[1] ?? '0', 16);
  const padding = (wordBytes - ((lastDigit - Number.parseInt(address.slice(-1), 16) + 16) % wordBytes)) % wordBytes;
  const isPadded = /^[\da-f]+\s*$/i.test(nextLine) && bytes.slice(bytes.length - padding).every((byte) => byte === 0);
  return `${address} ${hexBytes(isPadded ? bytes.slice(0, bytes.length - padding) : bytes)}`;
}

/** srec_cat leaves a cell blank where there is no byte, so a row with blanks among its bytes becomes several. */
function fromSrecCat(text: string): string[] {
  const { address, cells } = SREC_CAT_ROW.exec(text)?.groups ?? {};
  if (cells === undefined || !/ {4}\S/.test(cells)) return [text];
  return [...cells.matchAll(/(?: \w\w)+/g)].map(({ 0: bytes, index }) => {
    const at = Number.parseInt(address, 16) + index / 3;
    return `${at.toString(16).padStart(8, '0')}:${bytes}`;
  });
}
