import type { Track } from '../chips/fd1793/track.js';

export const UNITS = 8;
/** The head goes a little further, and what it writes there is dropped. */
export const MOST_TRACKS = 80;

/** One side of a disk. A write makes a new one that shares the other tracks, so a saved state costs next to nothing. */
export interface Disk {
  /** The file that it belongs to. Every version of one disk shares this object. */
  readonly label: { file: string };
  readonly isProtected: boolean;
  readonly tracks: readonly Track[];
}

/** One side of a disk drive, which TANDOS calls a unit. */
export interface Drive {
  readonly disk: Disk | undefined;
  /** What its light shows. */
  readonly activity: 'reading' | 'writing' | undefined;
  /** Without `now`, the controller does not notice, as when a saved state is restored. */
  insert(disk: Disk | undefined, now?: number): void;
}
