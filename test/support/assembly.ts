import { hex4, hexBytes } from '../../src/common/hex.js';
import { assemble } from '../../src/index.js';

/** In these, " / " stands for a line end. */
export const assembled = (source, options) => assemble(source.replaceAll(' / ', '\n'), { file: 'a.s', ...options });

export const bytes = (source, options) =>
  assembled(source, options)
    .segments.map((segment) => hexBytes(segment.bytes))
    .join(' | ');

export const placed = (source, options) =>
  assembled(source, options)
    .segments.map((segment) => `${hex4(segment.address)}: ${hexBytes(segment.bytes)}`)
    .join(' | ');

export const warnings = (source, options) => assembled(source, options).warnings.map(({ message }) => message);

export function errors(source, options) {
  try {
    assembled(source, options);
  } catch (error) {
    return error.errors.map(({ message }) => message);
  }
  return [];
}
