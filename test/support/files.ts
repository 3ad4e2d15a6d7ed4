import { readFileSync } from 'node:fs';
import { hex4, hexBytes } from '../../src/common/hex.js';
import { asProgram } from '../../src/formats/convert.js';
import { readContent } from '../../src/index.js';

export const fixture = (path) => readFileSync(`fixtures/${path}`);
export const readFixture = (path, options) => readContent(fixture(path), { file: path, ...options });
export const readText = (text) => readContent(Buffer.from(text), { file: 'f' });

export const memoryOf = ({ content }) =>
  asProgram(content).segments.map(({ address, bytes }) => `${hex4(address)} ${hexBytes(bytes)}`);

const messagesOf =
  (wanted) =>
  ({ notices }) =>
    notices.filter(({ kind }) => kind === wanted).map(({ message }) => message);
export const warningsOf = messagesOf('warning');
export const notesOf = messagesOf('note');
