// The one door for the files that a command reads. Each is read once, comes with its notices, and is remembered, so
// that no output is written over it.
import type { IncludeReader } from '../../asm/preprocessor.js';
import { locate } from '../../common/errors.js';
import { parseAddress } from '../../common/hex.js';
import { LIMITS } from '../../common/limits.js';
import { type Loaded, type ReadOptions, readSharingName } from '../../formats/read.js';
import { decodeText } from '../../formats/text.js';
import { includePath, readBytes, readInclude, splitAt } from './read.js';

export interface OpenedFile extends Loaded {
  file: string;
}

export interface OpenOptions extends Pick<ReadOptions, 'name' | 'cpu'> {
  /** Whether the name may be meant for another file of the same command. */
  nameIsShared?: boolean;
}

export class Inputs {
  /** The programs, tapes and snapshots, which a command may be asked to save back. */
  readonly opened = new Set<string>();
  readonly includes = new Set<string>();
  /** Everything else: scripts, ROMs and symbols. */
  readonly supporting = new Set<string>();
  /** A pipe can be read only once, however often it is named. */
  private readonly contents = new Map<string, Uint8Array>();

  /** Reads `FILE`, or `FILE@ADDR` as raw bytes. */
  open(argument: string, { nameIsShared = false, ...options }: OpenOptions = {}): OpenedFile {
    const [file, suffix] = splitAt(argument);
    this.opened.add(file);
    const address = suffix === undefined ? undefined : locate({ file }, () => parseAddress(suffix));
    const readOptions = { ...options, readInclude: this.readInclude, file, address };
    return { file, ...readSharingName(this.once(file, LIMITS.fileBytes), readOptions, nameIsShared) };
  }

  bytes(file: string, limit: number = LIMITS.fileBytes): Uint8Array {
    this.supporting.add(file);
    return this.once(file, limit);
  }

  text(file: string, limit: number = LIMITS.textBytes): string {
    return decodeText(this.bytes(file, limit));
  }

  readonly readInclude: IncludeReader = (name, from) => {
    this.includes.add(includePath(name, from));
    return readInclude(name, from);
  };

  private once(file: string, limit: number): Uint8Array {
    const bytes = this.contents.get(file) ?? readBytes(file, limit);
    if (bytes.length <= LIMITS.textBytes) this.contents.set(file, bytes);
    return bytes;
  }
}
