// Keeps each disk's file the same as the disk, and never overwrites what something else has put there.
import { statSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { UserError, UserErrors } from '../../common/errors.js';
import { firstOddTrack, imageOfTracks } from '../../formats/tandos/raw-image.js';
import type { Disk } from '../../machines/drive.js';
import type { Session } from '../../run/session.js';
import { isReadOnly, type OpenedDisk } from '../files/disks.js';
import { readBytes } from '../files/read.js';
import { numbered, writeUnused, writeWhole } from '../files/write.js';
import type { Notify } from '../roms/sockets.js';

/** Long enough to gather the sectors of one save. */
const DELAY_MS = 200;

interface Kept {
  /** What the file held when it was last read or written. With none, the file is not ours to write. */
  image: Uint8Array | undefined;
  /** The disk as it was then, and as it is at the machine's present. */
  written: Disk;
  latest: Disk;
  failure?: UserError;
  isOdd?: boolean;
}

export class DiskKeeper {
  private readonly disks = new Map<Disk['label'], Kept>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly notify: Notify) {}

  /** Takes charge of a session's disks. Any that has not been added came in a snapshot. */
  follow(session: Session): void {
    const { drives } = session.machine;
    this.keep();
    for (const [unit, { disk }] of drives.entries()) if (disk && !this.disks.has(disk.label)) this.resume(unit, disk);
    // Nothing is heard in the past, so stepping back changes no file until the machine takes another course.
    session.listen({
      diskWritten: () => {
        for (const { disk } of drives) if (disk) this.note(disk);
      },
    });
  }

  add({ disk, image }: OpenedDisk): void {
    this.disks.set(disk.label, { image, written: disk, latest: disk });
  }

  /** Writes each disk that has changed. */
  keep(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const kept of this.disks.values()) {
      if (kept.latest === kept.written) continue;
      try {
        this.write(kept);
        kept.failure = undefined;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        if (!kept.failure)
          this.notify(`${error.message}; the disk's changes are still in the drive, and in any snapshot`);
        kept.failure = error;
      }
    }
  }

  finish(): void {
    this.keep();
    const failures = [...this.disks.values()].flatMap(({ failure }) => failure ?? []);
    if (failures.length > 0) throw new UserErrors(failures);
  }

  private note(disk: Disk): void {
    const kept = this.disks.get(disk.label);
    if (!kept || kept.latest === disk) return;
    kept.latest = disk;
    this.timer ??= setTimeout(() => this.keep(), DELAY_MS);
  }

  /**
   * A snapshot may come from a stranger, so the file that it names counts only if it is this very disk, and not empty.
   */
  private resume(unit: number, disk: Disk): void {
    const { file } = disk.label;
    const image = imageOfTracks(disk.tracks);
    const isSame = holds(file, image);
    const isLinked = isSame && image.length > 0 && !disk.isProtected && !isReadOnly(file);
    this.disks.set(disk.label, { image: isLinked ? image : undefined, written: disk, latest: disk });
    if (isLinked) this.notify(`unit ${unit} has ${file} in it again, and writes reach that file`);
    else if (!isSame)
      this.notify(
        `${file} has changed or gone since this state was saved, so unit ${unit} has the state's own copy, and writes go to a new file; --disk FILE@${unit} puts the file in instead`,
      );
  }

  private write(kept: Kept): void {
    const { label, tracks } = kept.latest;
    const { file } = label;
    const image = imageOfTracks(tracks);
    const isUnchanged = Buffer.compare(image, kept.image ?? imageOfTracks(kept.written.tracks)) === 0;
    if (!isUnchanged) {
      if (kept.image && holds(file, kept.image)) {
        writeWhole(file, image);
      } else {
        const why = kept.image ? 'has been changed by something else' : 'is left as it is';
        label.file = resolve(writeUnused(spareNames(kept.image ? file : `${plainStem(file)}.img`), image));
        this.notify(`${file} ${why}, so the disk in the drive is now kept as ${label.file}`);
      }
      kept.image = image;
    }
    kept.written = kept.latest;
    const odd = kept.isOdd ? undefined : firstOddTrack(tracks);
    if (odd === undefined) return;
    kept.isOdd = true;
    this.notify(
      `${label.file}: track ${odd} has a sector that a raw image cannot hold, such as one that is deleted or not of 256 bytes; a snapshot keeps it`,
    );
  }
}

function holds(file: string, image: Uint8Array): boolean {
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size === image.length && Buffer.compare(readBytes(file), image) === 0;
  } catch {
    return false;
  }
}

/** `a-2.img` and so on, and never `a.img` itself, which may have been removed on purpose. */
function spareNames(file: string): (number: number) => string {
  return (number) => numbered(file)(number + 1);
}

function plainStem(file: string): string {
  return (
    basename(file, extname(file))
      .slice(0, 40)
      .replace(/[^\w-]|^-/g, '_') || 'disk'
  );
}
