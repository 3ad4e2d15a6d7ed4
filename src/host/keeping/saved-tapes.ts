// The tapes folder, where a save goes when no file has been named for it.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../common/errors.js';
import type { TapeFile } from '../../formats/content.js';
import { tapeOf } from '../../formats/tape/signal.js';
import { writeT65 } from '../../formats/tape/t65.js';
import { Inputs } from '../files/inputs.js';
import { withFile } from '../files/read.js';
import { makeFolder, numbered, writeUnused } from '../files/write.js';
import { tapesFolder } from '../paths.js';

/** Returns the new file's path. */
export function keepInTapesFolder(file: TapeFile): string {
  makeFolder(tapesFolder());
  return writeUnused(numbered(join(tapesFolder(), `${fileNameFor(file.name)}.t65`)), writeT65(tapeOf([file])));
}

/** The files in the tapes folder that may hold a save of this name, the latest first. */
export function savesCalled(name: string): string[] {
  const folder = tapesFolder();
  if (!existsSync(folder)) return [];
  return withFile(folder, 'read', () =>
    readdirSync(folder)
      .filter((entry) => entry.toUpperCase().startsWith(fileNameFor(name).toUpperCase()))
      .map((entry) => ({ path: join(folder, entry), time: statSync(join(folder, entry)).mtimeMs }))
      .sort(
        (first, second) =>
          second.time - first.time || second.path.length - first.path.length || (first.path < second.path ? 1 : -1),
      )
      .map(({ path }) => path),
  );
}

/** The last file of this name on a recording, if that can be read and has one. */
export function findOnRecording(
  path: string,
  name: string,
  unreadable: (error: UserError) => void,
): TapeFile | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    const content = stats?.isFile() && stats.size > 0 ? new Inputs().open(path).content : undefined;
    return content?.kind === 'tape' ? content.files.findLast((file) => file.name === name) : undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    unreadable(error);
    return undefined;
  }
}

/** The guest chooses the name, so it must not be able to name a folder, an option, or a device on Windows. */
function fileNameFor(name: string): string {
  const stem = name.slice(0, 6).trim();
  return stem.replace(/[^A-Z\d-]|^-/gi, '_').replace(/^(CON|PRN|AUX|NUL|COM\d|LPT\d)$/i, '$1_') || 'UNNAMED';
}
