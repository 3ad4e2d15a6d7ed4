import { basename } from 'node:path';
import { takeSnapshot, writeSnapshot } from '../../formats/snapshot.js';
import { chooseDisplay } from '../../machines/displays.js';
import { screenRows } from '../../picture/text.js';
import type { Session } from '../../run/session.js';
import { newStateFile, writeLastState, writeState } from './states.js';

const LONGEST_NAME = 40;

/** Keeps one session's state in a file of its own, once anything has been done in it. */
export class StateKeeper {
  private readonly file = newStateFile();
  /** The memory of a resumed machine. A fresh one has none worth keeping until it is typed at or loaded. */
  private readonly resumedWith: Uint8Array | undefined;
  private wasEdited = false;
  private isUnsaved = false;
  private wasKept = false;
  private seen: { cycles: number; waiting: boolean };

  /** `opened` is the file that was loaded or resumed, if there is one. */
  constructor(
    private readonly session: Session,
    private readonly opened: string | undefined,
    isResumed: boolean,
  ) {
    this.resumedWith = isResumed ? session.machine.ram.slice() : undefined;
    this.seen = { cycles: session.cycles, waiting: false };
    session.listen({
      edited: () => {
        this.wasEdited = this.isUnsaved = true;
      },
    });
  }

  /** Whether the machine has changed since it was last kept. Time spent waiting for a key is no change. */
  hasChanged(): boolean {
    const { cycles, waiting } = this.session;
    this.isUnsaved ||= cycles !== this.seen.cycles && !(waiting && this.seen.waiting);
    this.seen = { cycles, waiting };
    return this.isUnsaved;
  }

  keep(): void {
    if (!this.hasChanged()) return;
    this.isUnsaved = false;
    if (this.isWorthKeeping()) this.write();
  }

  /** Keeps the state as the latest, and says whether there was one to keep. */
  finish(): boolean {
    if (!this.isWorthKeeping()) return false;
    writeLastState(this.write());
    return true;
  }

  private isWorthKeeping(): boolean {
    const { resumedWith, session } = this;
    return (
      this.wasKept ||
      this.wasEdited ||
      (resumedWith !== undefined && Buffer.compare(resumedWith, session.machine.ram) !== 0)
    );
  }

  private write(): Uint8Array {
    const snapshot = writeSnapshot(takeSnapshot(this.session.machine), this.describe());
    writeState(this.file, snapshot);
    this.wasKept = true;
    return snapshot;
  }

  /** The file that was opened, and the last row of the display with words on it. */
  private describe(): string {
    const { machine } = this.session;
    const words = screenRows(chooseDisplay(machine)).map((row) =>
      row
        .replace(/[^ -~]/g, ' ')
        .replace(/ +/g, ' ')
        .trim(),
    );
    const last = words.findLast((row) => /\w/.test(row) && row !== 'OK');
    const name = this.opened === undefined ? machine.config.model : basename(this.opened).slice(0, LONGEST_NAME);
    return last ? `${name}: ${last}` : name;
  }
}
