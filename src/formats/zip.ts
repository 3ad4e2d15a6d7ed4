import { posix } from 'node:path';
import { crc32 } from 'node:zlib';
import { UserError } from '../common/errors.js';
import { lazyPackage } from '../common/lazy.js';
import { describeSize, LIMITS } from '../common/limits.js';

const fflate = lazyPackage<typeof import('fflate')>('fflate');

/** Where a member's CRC-32 lies in its entry in the zip's directory. */
const DIRECTORY_ENTRY = 'PK\x01\x02';
const CRC_OFFSET = 16;

export function isZip(file: Uint8Array): boolean {
  return file[0] === 0x50 && file[1] === 0x4b && (file[2] === 3 || file[2] === 5);
}

/** The files in a zip by name, without folders and the hidden files that some systems add. */
export function readZip(file: Uint8Array): Map<string, Uint8Array> {
  const { unzipSync } = fflate();
  let total = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    total += originalSize;
    if (total > LIMITS.unpackedBytes)
      throw new UserError(`it unpacks to more than ${describeSize(LIMITS.unpackedBytes)}, which is the limit`);
    return originalSize > 0 && !/(^|\/)(\.(?!\.\/)|__MACOSX)/.test(plainPath(name));
  };
  try {
    // The first pass only adds up the sizes, so that too much is refused before any is unpacked.
    unzipSync(file, { filter: (member) => filter(member) && false });
    total = 0;
    const members = new Map(
      Object.entries(unzipSync(file, { filter })).map(([name, bytes]) => [plainPath(name), bytes]),
    );
    const recorded = recordedChecksums(file);
    for (const [name, bytes] of members) {
      if (!recorded.has(crc32(bytes)))
        throw new UserError(`${name} in the zip is damaged or encrypted: its checksum is wrong`);
    }
    return members;
  } catch (error) {
    throw error instanceof UserError
      ? error
      : new UserError('the zip is damaged, encrypted or compressed in an unusual way');
  }
}

export function baseName(path: string): string {
  return posix.basename(plainPath(path));
}

/** The members with this path or, failing that, with this name in any folder. Case counts only where it must. */
export function membersCalled(name: string, members: ReadonlyMap<string, Uint8Array>): string[] {
  const path = plainPath(name);
  const paths = [...members.keys()];
  const tests = [
    (other: string): boolean => other === path,
    (other: string): boolean => other.toLowerCase() === path.toLowerCase(),
    (other: string): boolean => other.toLowerCase().endsWith(`/${path.toLowerCase()}`),
  ];
  return tests.map((test) => paths.filter(test)).find((found) => found.length > 0) ?? [];
}

/** An include is looked for beside the member that asks for it, and then anywhere in the zip. */
export function findInclude(name: string, from: string, members: ReadonlyMap<string, Uint8Array>): string | undefined {
  const beside = posix.join(posix.dirname(from), plainPath(name));
  const found = [beside, name, baseName(name)]
    .map((path) => membersCalled(path, members))
    .find(({ length }) => length > 0);
  if (found && found.length > 1) throw new UserError(`${name} could be any of ${found.join(', ')} in the zip`);
  return found?.[0];
}

/** Some tools store `./a.hex`, and some on Windows `games\a.hex`. */
function plainPath(name: string): string {
  return posix.normalize(name.replaceAll('\\', '/')).replace(/^\/+/, '');
}

/** The library unpacks without checking, and does not report these. */
function recordedChecksums(file: Uint8Array): Set<number> {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const checksums = new Set<number>();
  for (let at = bytes.indexOf(DIRECTORY_ENTRY); at >= 0; at = bytes.indexOf(DIRECTORY_ENTRY, at + 1)) {
    if (at + CRC_OFFSET + 4 <= bytes.length) checksums.add(bytes.readUInt32LE(at + CRC_OFFSET));
  }
  return checksums;
}
