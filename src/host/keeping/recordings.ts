import { UserError, UserErrors } from '../../common/errors.js';
import { CR, LF } from '../../common/keys.js';
import { printable } from '../../common/printable.js';
import { wavHeader } from '../../formats/wav.js';
import { kindWrittenTo } from '../../formats/write.js';
import type { PrintChannel } from '../../machines/machine.js';
import type { Session } from '../../run/session.js';
import { SAMPLE_RATE } from '../../sound/mixer.js';
import { checkPaths } from '../files/clashes.js';
import { type OutputStream, openStream } from '../files/streams.js';
import type { Notify } from '../roms/sockets.js';
import type { Settings } from '../settings.js';
import type { Startup } from '../startup.js';
import { DiskKeeper } from './disk-keeper.js';
import { parseSaveRequest, type SaveRequest, save, saveScreenshot } from './saving.js';
import { TapeKeeper } from './tape-keeper.js';

const STREAMS = ['printer', 'serial', 'trace', 'audio'] as const;

/** The files that a run writes. The constructor checks that each can be written, and that none is also an input. */
export class Recordings {
  readonly disks: DiskKeeper;
  private readonly streams: Partial<Record<(typeof STREAMS)[number], OutputStream>> = {};
  /** A name in a range is looked up again at the end, since `--watch` may have moved it. */
  private readonly parseSave: (argument: string) => SaveRequest;
  private readonly tapes: TapeKeeper;
  private session: Session;
  private audioBytes = 0;

  constructor(
    private readonly settings: Settings,
    { session, inputs, disks }: Startup,
    onTerminal: boolean,
    notify: Notify,
  ) {
    const { record, screenshot } = settings;
    this.session = session;
    this.parseSave = (argument) => parseSaveRequest(argument, session.machine, session.lookUp);
    const saves = settings.save.map(this.parseSave);
    if (record !== undefined && kindWrittenTo(record) !== 'tape')
      throw new UserError('a cassette is recorded as .wav or .t65', { file: record });
    checkPaths(inputs, {
      saves: saves.map(({ file }) => file),
      others: [record, screenshot, ...STREAMS.map((name) => settings[name])],
    });
    for (const name of STREAMS) if (settings[name] !== undefined) this.streams[name] = openStream(settings[name]);
    this.streams.audio?.write(wavHeader(SAMPLE_RATE, Number.POSITIVE_INFINITY));
    this.tapes = new TapeKeeper(record, onTerminal, notify);
    this.disks = new DiskKeeper(notify);
    for (const disk of disks) this.disks.add(disk);
    this.follow(session);
  }

  /** Whether the run should wait for the reader of a pipe. */
  get isBehind(): boolean {
    return Object.values(this.streams).some((stream) => stream.isBehind);
  }

  /** Records this session from now on. */
  follow(session: Session): void {
    const { trace, audio } = this.streams;
    this.session = session;
    session.debugger.trace = trace && ((line) => trace.write(`${line}\n`));
    session.listen(this.tapes);
    this.disks.follow(session);
    session.listen({
      printed: (channel, byte) => this.print(channel, byte),
      samples:
        audio &&
        ((samples) => {
          audio.write(new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength));
          this.audioBytes += samples.byteLength;
        }),
    });
  }

  async drain(): Promise<void> {
    await Promise.all(Object.values(this.streams).map((stream) => stream.drain()));
  }

  /** Puts what has been printed and recorded so far where it would survive a kill. */
  keep(): void {
    this.streams.printer?.keep();
    this.streams.serial?.keep();
    this.tapes.keep();
    this.disks.keep();
  }

  /** Writes every file that it can, and then reports those that it could not. No file waits for a pipe's reader. */
  async finish(font: Uint8Array | undefined): Promise<void> {
    const { settings, session } = this;
    const { screenshot } = settings;
    const jobs = [
      // First, so that a snapshot names the file that a disk has ended up in.
      () => this.disks.finish(),
      ...STREAMS.map(
        (name) => () =>
          this.streams[name]?.finish(name === 'audio' ? wavHeader(SAMPLE_RATE, this.audioBytes) : undefined),
      ),
      ...settings.save.map((argument) => () => save(this.parseSave(argument), session.machine, settings)),
      () => this.tapes.finish(),
      () => (screenshot === undefined ? undefined : saveScreenshot(screenshot, session.machine, settings, font)),
    ];
    const results = await Promise.allSettled(jobs.map(async (job) => job()));
    const errors = results.flatMap((result): unknown[] => (result.status === 'rejected' ? [result.reason] : []));
    if (errors.length === 0) return;
    throw errors.find((error) => !(error instanceof UserError)) ?? new UserErrors(errors as UserError[]);
  }

  async abandon(): Promise<void> {
    this.disks.keep();
    for (const stream of Object.values(this.streams)) stream.abandon();
    await this.drain();
  }

  private print(channel: PrintChannel, byte: number): void {
    const stream = this.streams[channel];
    if (!stream) return;
    const shown = byte !== LF && byte !== CR && stream.isTerminal;
    stream.write(shown ? printable(String.fromCharCode(byte)) : Uint8Array.of(byte));
  }
}
