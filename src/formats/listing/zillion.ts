// Zillion hex: free text, with rows of a hex listing between braces.
import { UserError } from '../../common/errors.js';
import type { Notices } from '../../common/notices.js';
import type { Program } from '../content.js';
import type { NumberedLine } from '../text.js';
import { isListingLine, readRows } from './read.js';

export function isZillionHex(text: string): boolean {
  return /\{\s*(?:[\da-fo]{1,4}\s+[\da-fo]{2}\s|\})/i.test(text) || hasLoneBrace(text);
}

export function hasLoneBrace(text: string): boolean {
  return /^[ \t]*\{[ \t]*$/m.test(text);
}

export function readZillionHex(lines: readonly NumberedLine[], notices: Notices): Program {
  const inside: NumberedLine[] = [];
  const outside: NumberedLine[] = [];
  let openedAt: number | undefined;
  for (const [line, text] of lines) {
    for (const part of text.split(/([{}])/).filter((each) => each.trim() !== '')) {
      if (part === '{' && openedAt !== undefined)
        throw new UserError(`the "{" on line ${openedAt} has no "}"`, { line });
      if (part === '{' || part === '}') openedAt = part === '{' ? line : undefined;
      else if (openedAt !== undefined) inside.push([line, part]);
      else if (isListingLine(part.trim()) || /^\s*(?:[\da-f]{1,2}\b\s*)+$/i.test(part))
        notices.warn('this row is outside the braces, so it is not loaded', { line });
      else outside.push([line, part]);
    }
  }
  if (openedAt !== undefined) throw new UserError('the file is cut off: this "{" has no "}"', { line: openedAt });
  return readRows(inside, outside, 1, notices);
}
