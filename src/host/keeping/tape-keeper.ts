import { locate, UserError } from '../../common/errors.js';
import type { Tape, TapeFile } from '../../formats/content.js';
import { joinPulses, shortName, tapeOf } from '../../formats/tape/signal.js';
import { writeContent } from '../../formats/write.js';
import type { Listener } from '../../run/session.js';
import { numbered, writeUnused, writeWhole } from '../files/write.js';
import type { Notify } from '../roms/sockets.js';
import { filesOn, keepInTapesFolder, keepOnce, savesCalled } from './saved-tapes.js';

/** Fewer changes of level than this are a program setting up its ports. */
const FEWEST_PULSES = 16;

/** Puts what the guest saves on disk, and finds what it saved before. */
export class TapeKeeper implements Listener {
  private readonly recording: Tape[] = [];
  private isUnwritten = false;
  /** The saves that the `--record` file held before this run, and where each has been put. */
  private displaced: { name: string; path: string }[] | undefined;
  /** The WAV that holds a recording which the T65 file cannot. */
  private spare: string | undefined;
  /** Why the `--record` file does not hold the whole recording. */
  private failure: UserError | undefined;

  /** With no `file` to record to, a run on a terminal uses the tapes folder. */
  constructor(
    private readonly file: string | undefined,
    private readonly onTerminal: boolean,
    private readonly notify: Notify,
  ) {}

  recorded(tape: Tape): void {
    if (this.file !== undefined) {
      this.recording.push(tape);
      this.isUnwritten = true;
      if (tape.files.length > 0) this.keep();
    }
    for (const file of tape.files) this.announce(file);
    for (const { name } of tape.damaged)
      this.notify(`the save of ${shortName(name)} was cut short, and cannot be loaded`);
  }

  findEarlierSave(name: string): TapeFile | undefined {
    for (const path of [...(this.file === undefined ? [] : [this.file]), ...savesCalled(name)]) {
      const found = filesOn(path, ({ message }) => this.notify(message)).findLast((file) => file.name === name);
      if (!found) continue;
      this.notify(`${shortName(name)} is played from ${path}`);
      return found;
    }
    return undefined;
  }

  /** Writes the `--record` file, if there is more to put in it. */
  keep(): void {
    if (this.file === undefined || !this.isUnwritten) return;
    const pulses = joinPulses(this.recording.map((tape) => tape.pulses()));
    if (pulses.length < FEWEST_PULSES) return;
    const [files, damaged] = [
      this.recording.flatMap((tape) => tape.files),
      this.recording.flatMap((tape) => tape.damaged),
    ];
    this.isUnwritten = false;
    this.failure = undefined;
    try {
      // A new save replaces one of its own name. Those of other names would be lost with the old file.
      this.displaced ??= filesOn(this.file)
        .filter(({ name }) => !files.some((file) => file.name === name))
        .map((old) => ({ name: old.name, path: keepOnce(old) }));
      this.write(this.file, { kind: 'tape', files, damaged, pulses: () => pulses });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.failure = error;
    }
  }

  finish(): void {
    this.keep();
    const isSavedAgain = (name: string): boolean =>
      this.recording.some(({ files }) => files.some((file) => file.name === name));
    for (const { name, path } of this.displaced ?? [])
      if (!isSavedAgain(name)) this.notify(`${shortName(name)}, which was in ${this.file}, is kept as ${path}`);
    if (this.failure) throw this.failure;
    if (this.file !== undefined && (this.isUnwritten || this.recording.length === 0))
      this.notify(`${this.file}: nothing was recorded, so it was not written`);
  }

  private write(file: string, tape: Tape): void {
    if (/\.wav$/i.test(file) || (tape.files.length === 1 && tape.damaged.length === 0)) {
      writeWhole(
        file,
        locate({ file }, () => writeContent(tape, file)),
      );
      return;
    }
    // A T65 file holds one whole tape file. Anything else would be lost, so it is kept as sound.
    const sound = writeContent(tape, '.wav');
    if (this.spare === undefined) this.spare = writeUnused(numbered(`${file}.wav`), sound);
    else writeWhole(this.spare, sound);
    if (tape.files.length === 1) writeWhole(file, writeContent(tapeOf(tape.files), file));
    throw new UserError(
      tape.damaged[0]?.error.reason ?? `a T65 file holds one tape file, and there are ${tape.files.length}`,
      { file },
      `the recording has been kept as ${this.spare}`,
    );
  }

  private announce(file: TapeFile): void {
    const name = shortName(file.name);
    if (!this.onTerminal) {
      if (this.file === undefined) this.notify(`the save of ${name} was not kept; to keep it, give --record FILE.wav`);
      return;
    }
    try {
      const recordedTo = this.spare ?? (this.failure ? undefined : this.file);
      this.notify(`${name} is saved in ${recordedTo ?? keepInTapesFolder(file)}`);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.notify(`the save of ${name} is only in the deck, which F2 keeps in a snapshot: ${error.message}`);
    }
  }
}
