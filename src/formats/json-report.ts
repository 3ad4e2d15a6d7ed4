// What `--output json` prints. The memory that `--dump` put in it can be loaded again.
import { UserError } from '../common/errors.js';
import { parseAddress } from '../common/hex.js';
import { ImageBuilder } from '../common/image.js';
import type { Notices } from '../common/notices.js';
import type { Program } from './content.js';
import { programFrom } from './records.js';

export function isJsonReport(text: string): boolean {
  return /^\s*\{\s*"stop"\s*:/.test(text);
}

export function readJsonReport(text: string, notices: Notices): Program {
  const image = new ImageBuilder();
  for (const [address, bytes] of Object.entries(memoryIn(text))) {
    if (typeof bytes !== 'string' || bytes.split(' ').some((byte) => !/^[\da-f]{2}$/i.test(byte)))
      throw new UserError(`the memory at ${address} is not a list of bytes`);
    image.add(parseAddress(address), Buffer.from(bytes.replaceAll(' ', ''), 'hex'), {});
  }
  notices.note('passed over everything but its "memory"');
  return programFrom(image);
}

function memoryIn(text: string): object {
  try {
    return (JSON.parse(text) as { memory?: object }).memory ?? {};
  } catch {
    throw new UserError('the JSON is damaged or cut off');
  }
}
